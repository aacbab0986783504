VALEURS = dict(zip("IVXLCDM", (1, 5, 10, 50, 100, 500, 1000)))


def roman_to_int(s):
    if len(s) == 1:
        return VALEURS[s]
    if VALEURS[s[0]] > VALEURS[s[1]]:
        return roman_to_int(s[1:]) + VALEURS[s[0]]
    return roman_to_int(s[1:]) - VALEURS[s[0]]
