VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
PAIRS = {"IV": "IIII", "IX": "VIIII", "XL": "XXXX", "XC": "LXXXX", "CD": "CCCC", "CM": "DCCCC"}


def roman_to_int(s):
    for pair, letters in PAIRS.items():
        s = s.replace(pair, letters)
    return sum(VALUES[letter] for letter in s)
