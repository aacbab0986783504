#include <vector>
using namespace std;

vector<vector<double>> sierpinski(size_t n, double ax, double ay, double bx, double by, double cx, double cy) {
    vector<vector<double>> file{{ax, ay, bx, by, cx, cy}};
    for (size_t niveau = 0; niveau < n; niveau++)
        for (size_t reste = file.size(); reste > 0; reste--) {
            vector<double> t = file[0];
            file.erase(file.begin());
            for (int sommet = 0; sommet < 3; sommet++) {
                file.emplace_back(6);
                for (int j = 0; j < 6; j++) file.back()[j] = (t[j] + t[2 * sommet + j % 2]) / 2;
            }
        }
    return file;
}
