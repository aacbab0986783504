def hanoi(n, depart=1, arrivee=2, libre=3):
    if n == 0:
        return []
    return hanoi(n - 1, depart, libre, arrivee) + [(depart, arrivee)] + hanoi(n - 1, libre, arrivee, depart)
