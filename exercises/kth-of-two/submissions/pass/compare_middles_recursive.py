def kth_of_two(a: list[int], b: list[int], k: int) -> int:
    def find(a0, a1, b0, b1, rank):
        if a0 == a1:
            return b[b0 + rank]
        if b0 == b1:
            return a[a0 + rank]
        ma, mb = (a0 + a1) // 2, (b0 + b1) // 2
        if (ma - a0) + (mb - b0) < rank:
            if a[ma] > b[mb]:  # equivalent: either side may take a tie
                return find(a0, a1, mb + 1, b1, rank - (mb - b0) - 1)
            return find(ma + 1, a1, b0, b1, rank - (ma - a0) - 1)
        if a[ma] > b[mb]:  # equivalent: either side may take a tie
            return find(a0, ma, b0, b1, rank)
        return find(a0, a1, b0, mb, rank)

    return find(0, len(a), 0, len(b), k - 1)


if __name__ == "__main__":
    print(kth_of_two([1, 4, 7], [2, 4], 4))
