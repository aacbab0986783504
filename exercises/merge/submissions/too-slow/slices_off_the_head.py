def merge(a, b):
    resultat = []
    while a and b:
        if a[0] <= b[0]:
            resultat.append(a[0])
            a = a[1:]
        else:
            resultat.append(b[0])
            b = b[1:]
    return resultat + a + b
