// Reads and writes whatever containers the student declared. It knows them by
// their members, so it includes no container's header.

#pragma GCC system_header
#include <exception>
#include <type_traits>
#include <utility>

typedef __INT64_TYPE__ ograde_number;

namespace ograde {

using std::declval;
template <bool B, class T = void> using when = typename std::enable_if<B, T>::type;
template <class T> using bare = typename std::remove_cv<typename std::remove_reference<T>::type>::type;
template <class T> using if_number = when<std::is_arithmetic<T>::value>;
template <class T> using if_tuple = when<(std::tuple_size<T>::value > 0)>;
template <__SIZE_TYPE__ I> using position = std::integral_constant<__SIZE_TYPE__, I>;

// Overloads with a higher rank are tried first.
template <int N> struct rank : rank<N - 1> {};
template <> struct rank<0> {};
typedef rank<9> best;

template <class F> struct parameter;
template <class P> struct parameter<void(P)> { typedef bare<P> type; };

// A tuple may be a pair, a tuple, an array or a vector.
using std::get;
template <__SIZE_TYPE__ I, class T> auto part(T &tuple, rank<1>) -> decltype(get<I>(tuple)) { return get<I>(tuple); }
template <__SIZE_TYPE__ I, class T> auto part(T &row, rank<0>) -> decltype(row[I]) { return row[I]; }
template <class T> auto make_room(T &row, int length, rank<1>) -> decltype(row.resize(0)) { row.resize(length); }
template <class T> void make_room(T &, int, rank<0>) {}

// Whether the numbers in a request are reals, and how many are in a row.
struct layout { bool is_real; long long columns; };

template <class T, class = if_number<T>> void read(T &x, layout l, rank<4>) { x = l.is_real ? T(ograde_real()) : T(ograde_word()); }
template <class T> auto read(T &z, layout, rank<3>) -> decltype(z.imag(0), void()) { z.real(ograde_real()); z.imag(ograde_real()); }
template <class T> void read_parts(T &, layout, position<0>) {}
template <class T, __SIZE_TYPE__ N> void read_parts(T &p, layout l, position<N>)
{
    read_parts(p, l, position<N - 1>());
    read(part<N - 1>(p, best()), l, best());
}
template <class T, class = if_tuple<T>> void read(T &p, layout l, rank<2>) { read_parts(p, l, position<std::tuple_size<T>::value>()); }
template <class T, __SIZE_TYPE__ N> void read(T (&row)[N], layout l, rank<1>) { for (long long i = 0; i < l.columns; i++) read(row[i], l, best()); }
template <class T> auto read(T &row, layout l, rank<0>) -> decltype(row.resize(0)) { row.resize(l.columns); for (auto &x : row) read(x, l, best()); }

template <class T> struct tag { typedef T type; };
template <class T, class = if_number<T>> tag<T> leaf_of(rank<4>);
template <class T> struct leaf;
template <class T, class = when<std::is_pointer<T>::value>> leaf<bare<decltype(*declval<T>())>> leaf_of(rank<3>);
template <class T, class = when<std::is_array<T>::value>> leaf<bare<decltype(declval<T &>()[0])>> leaf_of(rank<2>);
template <class T> leaf<typename T::value_type> leaf_of(rank<1>);
template <class T, class = if_tuple<T>> leaf<typename std::tuple_element<0, T>::type> leaf_of(rank<0>);
template <class T> struct leaf { typedef typename decltype(leaf_of<T>(best()))::type type; };

template <class T> void declare(long long is_foreign)
{
    typedef typename leaf<T>::type L;
    bool is_real = std::is_floating_point<L>::value;
    ograde_declare(std::is_same<L, bool>::value ? 1 : is_real ? (sizeof(L) == 4 ? 24 : 53) : 8 * sizeof(L), std::is_signed<L>::value, is_foreign);
}

template <class T> auto is_vector(rank<1>) -> decltype(declval<T>().capacity(), true) { return true; }
template <class T> bool is_vector(rank<0>) { return false; }

template <class T, class = if_number<T>> void put(T x, rank<5>)
{
    ograde_put(std::is_same<T, bool>::value ? OGRADE_BOOL : std::is_floating_point<T>::value ? OGRADE_REAL : OGRADE_INT);
    std::is_floating_point<T>::value ? ograde_put_real(x) : ograde_put(x);
}
template <class T> auto put(const T &text, rank<6>) -> decltype(text.c_str(), void()) { ograde_put_bytes(text.c_str(), text.size()); }
template <class T> auto put(const T &z, rank<4>) -> decltype(z.imag(), void())
{
    ograde_put(OGRADE_REALS);
    ograde_put(2);
    ograde_put_real(z.real());
    ograde_put_real(z.imag());
}
template <class T> auto put(const T &x, rank<3>) -> decltype(x.has_value(), void()) { x ? put(*x, best()) : ograde_put(OGRADE_NOTHING); }
template <class T> void put_parts(const T &, position<0>) {}
template <class T, __SIZE_TYPE__ N> void put_parts(const T &p, position<N>)
{
    put_parts(p, position<N - 1>());
    put(part<N - 1>(p, best()), best());
}
template <class T, class = if_tuple<T>> void put(const T &p, rank<2>)
{
    ograde_put(OGRADE_LIST);
    ograde_put(std::tuple_size<T>::value);
    put_parts(p, position<std::tuple_size<T>::value>());
}
template <class T> auto put(const T &items, rank<1>) -> decltype(items.size(), void())
{
    ograde_put(OGRADE_LIST);
    ograde_put(items.size());
    for (const auto &item : items) put(item, best());
}
template <class T> void put(T *items, rank<0>, long long count = ograde_answer_length())
{
    ograde_put(items ? OGRADE_LIST : OGRADE_NOTHING);
    if (items) ograde_put(count);
    for (long long i = 0; items && i < count; i++) put(items[i], best());
}

template <class T, bool IsReal> struct Number {
    static_assert(std::is_arithmetic<T>::value, "");
    T value;
    void next() { read(value, layout{IsReal, 1}, best()); }
    void declare() { ograde::declare<T>(false); }
};

template <int N> __INT64_TYPE__ ask(__INT64_TYPE__ first, __INT64_TYPE__ second) { return ograde_ask(N, first, second); }
template <int N> __INT64_TYPE__ ask_unary(__INT64_TYPE__ only) { return ograde_ask(N, only, 0); }

template <class T> struct Callback {
    T value;
    void next() { ograde_callback(); }
    void declare() { ograde_declare(64, 1, 0); }
};

template <class C> auto start(C &items, rank<1>) -> decltype(items.begin()) { return items.begin(); }
template <class E> E *start(E *items, rank<0>) { return items; }

// Gives a list this many items. A student's class may have no constructor without arguments.
template <class C, class = when<std::is_default_constructible<typename C::value_type>::value>> void resize(C &items, long long count, rank<1>) { items.resize(count); }
template <class C> void resize(C &items, long long count, rank<0>)
{
    typedef typename C::value_type E;
    for (const E *blank = (E *)ograde_allocate(sizeof(E)); count > 0; count--) items.push_back(*blank);
}

// A plain array, which serves as a list.
template <class E> struct Array {
    E *items;
    long long count;
    operator E *() const { return items; }
    E *begin() const { return items; }
    E *end() const { return items + count; }
    long long size() const { return count; }
};
template <class E> void resize(Array<E> &array, long long count, rank<2>)
{
    array = {(E *)ograde_buffer(count * sizeof(E)), count};
    __builtin_memset((void *)array.items, 0, count * sizeof(E));
}
template <class T> struct holder { typedef T type; };
template <class E> struct holder<E *> { typedef Array<bare<E>> type; };

template <class T, class Code> struct Composed {
    typename holder<T>::type value;
    void next()
    {
        value = decltype(value)();
        Code::read(value);
    }
    void declare() { ograde_declare(64, 1, 0); }
    void put_back() { Code::put(value); }
};

// No constructor runs, as the student's may take anything.
template <class T, class Fields> struct Tree {
    typedef bare<decltype(*declval<T>())> Node;
    Node *value;
    void next()
    {
        long long rows = ograde_word();
        ograde_word();
        value = rows ? (Node *)ograde_buffer(rows * sizeof(Node)) : nullptr;
        for (long long i = 0; i < rows; i++) {
            long long key = ograde_word(), left = ograde_word(), right = ograde_word();
            Fields::set(value[i], key, left < 0 ? nullptr : value + left, right < 0 ? nullptr : value + right);
        }
    }
    void declare() { ograde_declare(64, 1, 0); }
};

template <class T, bool IsReal, bool HasRows> struct Sequence {
    T value;
    long long rows;
    void next()
    {
        rows = ograde_word();
        fill(value, layout{IsReal, ograde_word()}, best());
    }
    void declare()
    {
        long long row_length = std::extent<typename std::remove_pointer<T>::type>::value;
        ograde::declare<T>(row_length > 2 ? -row_length : !is_vector<T>(best()));
    }
    void put_back() { put_items(value, best()); }

    template <class C> auto fill(C &items, layout l, rank<2>) -> decltype(items.resize(0))
    {
        static_assert(HasRows != std::is_arithmetic<typename C::value_type>::value, "");
        items = C();
        items.resize(rows);
        for (auto &item : items) read(item, l, best());
    }
    // An output parameter for one number.
    template <class N, class = if_number<N>> void fill(N &cell, layout, rank<4>) { cell = 0; for (long long i = 0; i < rows; i++) ograde_word(); }
    template <class E, class = when<!std::is_array<E>::value>> void fill(E **&starts, layout l, rank<3>)
    {
        E *items;
        fill(items, l, best());
        starts = (E **)ograde_buffer(rows * sizeof(E *));
        for (long long i = 0; i < rows; i++) starts[i] = items + i * l.columns;
    }
    template <class E> void fill(E *&items, layout l, rank<1>)
    {
        long long count = std::is_arithmetic<E>::value ? rows * l.columns : rows;
        // A string ends with a zero.
        bool is_text = std::is_same<bare<E>, char>::value;
        bare<E> *buffer = (bare<E> *)ograde_buffer(count * sizeof(E) + is_text);
        if (is_text) ((char *)buffer)[count] = 0;
        for (long long i = 0; i < count; i++) read(buffer[i], l, best());
        items = buffer;
    }
    template <class C> void fill(C &span, layout l, rank<0>)
    {
        typename C::value_type *items;
        fill(items, l, best());
        span = C(items, rows);
    }
    template <class E, __SIZE_TYPE__ N> void put_items(E (*matrix)[N], rank<2>)
    {
        ograde_put(OGRADE_LIST);
        ograde_put(rows);
        for (long long i = 0; i < rows; i++) put(&matrix[i][0], rank<0>(), rows);
    }
    template <class E> void put_items(E **matrix, rank<2>)
    {
        ograde_put(OGRADE_LIST);
        ograde_put(rows);
        for (long long i = 0; i < rows; i++) put(matrix[i], rank<0>(), rows);
    }
    template <class E> void put_items(E *items, rank<1>) { put(items, rank<0>(), rows); }
    template <class C> void put_items(const C &items, rank<0>) { put(items, best()); }
};

// Puts an argument in a global. An array is filled with it, and a number, a pointer or a vector is assigned.
template <class G, class P> void lend(G &global, P &argument) { global = argument.value; }
template <class E, __SIZE_TYPE__ N, class P> void lend(E (&array)[N], P &argument)
{
    ograde_fill_global(array, sizeof array, argument.value, argument.rows, sizeof(E));
    argument.value = array;
}
template <class E, __SIZE_TYPE__ N, class T, class Code> void lend(E (&array)[N], Composed<T, Code> &argument)
{
    ograde_fill_global((void *)array, sizeof array, argument.value.items, argument.value.count, sizeof(E));
    argument.value.items = array;
}
// A vector holds a copy, so what the call did to it is copied back.
template <class G, class P> void take_back(G &vector, P &argument, std::true_type) { argument.value = vector; }
template <class G, class P> void take_back(G &, P &, std::false_type) {}

template <class F, class Writer, class R = bare<decltype(declval<F>()())>> struct Result {
    // The second argument says whether the answer's type is composed.
    static void declare(bool, std::true_type) { ograde_declare(64, 1, 0); }
    static void declare(bool wants_number, std::false_type) { ograde::declare<R>(wants_number ? !std::is_arithmetic<R>::value : !is_vector<R>(best())); }
    static void call(F &function)
    {
        ograde_begin();
        R result = function();
        // Keeps the compiler from moving a pure function's work past the mark.
        __asm__ volatile("" : : "r"(&result) : "memory");
        ograde_end();
        Writer::put(result);
    }
};
template <class F, class Writer> struct Result<F, Writer, void> {
    static void declare(bool, bool) { ograde_declare(0, 0, 0); }
    static void call(F &function)
    {
        ograde_begin();
        function();
        ograde_end();
        ograde_put(OGRADE_NOTHING);
    }
};

} // namespace ograde
