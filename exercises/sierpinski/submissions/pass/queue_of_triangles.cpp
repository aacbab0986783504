#include <deque>
#include <vector>
using namespace std;

vector<vector<double>> sierpinski(size_t n, double ax, double ay, double bx, double by, double cx, double cy) {
    deque<vector<double>> todo{{ax, ay, bx, by, cx, cy}};
    for (size_t depth = 0; depth < n; depth++)
        for (size_t left = todo.size(); left > 0; left--) {
            vector<double> t = todo.front();
            todo.pop_front();
            for (int corner = 0; corner < 3; corner++) {
                vector<double> part(6);
                for (int j = 0; j < 6; j++) part[j] = (t[j] + t[2 * corner + j % 2]) / 2;
                todo.push_back(part);
            }
        }
    return {todo.begin(), todo.end()};
}
