n, m = gets.split.map(&:to_i)
a, b = 0, 1 % m
n.times { a, b = b, (a + b) % m }
puts a
