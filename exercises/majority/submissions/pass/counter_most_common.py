from collections import Counter


def majority(a: list[int]) -> int | None:
    if not a:
        return None
    key, times = Counter(a).most_common(1)[0]
    return key if 2 * times > len(a) else None


if __name__ == "__main__":
    print(majority([2, 7, 2]))
