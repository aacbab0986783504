def int_to_roman(n):
    texte = ""
    for valeur, lettre in zip((1000, 500, 100, 50, 10, 5, 1), "MDCLXVI"):
        texte += lettre * (n // valeur)
        n %= valeur
    return texte.replace("IIII", "IV").replace("XXXX", "XL").replace("CCCC", "CD")
