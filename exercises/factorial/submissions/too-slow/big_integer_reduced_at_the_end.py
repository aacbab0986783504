def factorial(n, m):
    produit = 1
    for i in range(2, n + 1):
        produit *= i
    return produit % m
