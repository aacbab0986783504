// Calls each function of bans.rs, to show what it is named in this compiler's library.

#include <algorithm>
#include <list>
#include <random>
#include <vector>

long sample(std::vector<long> &a, std::list<long> &linked, std::mt19937 &engine)
{
    auto first = a.begin(), middle = first + 1, last = a.end();
#if __cpp_lib_ranges
    // From gcc 16 on, these have code of their own.
    namespace library = std::ranges;
#else
    namespace library = std;
#endif
    library::sort(first, last);
    library::stable_sort(first, last);
    library::partial_sort(first, middle, last);
    library::nth_element(first, middle, last);
    library::push_heap(first, last);
    library::merge(first, middle, middle, last, first);
    library::next_permutation(first, last);
    linked.sort();
    return *library::lower_bound(first, last, 1) + engine();
}
