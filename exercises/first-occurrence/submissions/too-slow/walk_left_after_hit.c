#include <stdint.h>
#include <stdlib.h>

int64_t first_occurrence(const int64_t *a, size_t n, int64_t x)
{
	size_t l = 0, r = n;
	while (l < r) {
		size_t m = (l + r) / 2;
		if (a[m] == x) {
			while (m > 0 && a[m - 1] == x)
				m--;
			return m;
		}
		if (a[m] < x)
			l = m + 1;
		else
			r = m;
	}
	return -1;
}
