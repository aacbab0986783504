def permutations(a):
    resultat = [[]]
    for cle in a:
        suivantes = []
        for p in resultat:
            for i in range(len(p) + 1):
                q = p[:i] + [cle] + p[i:]
                if q not in suivantes:
                    suivantes.append(q)
        resultat = suivantes
    return resultat
