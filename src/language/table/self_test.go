package main

import "fmt"

func main() {
	var n, m int
	fmt.Scan(&n, &m)
	a, b := 0, 1%m
	for ; n > 0; n-- {
		a, b = b, (a+b)%m
	}
	fmt.Println(a)
}
