// Times the Boost Graph Library on a plane graph: `boost_driver draw` or `boost_driver check`.
//
// Standard input holds native 32-bit integers: the numbers of vertices and of half-edges, then the
// arrays origin, next_at_vertex and first_half_edge of a PlaneGraph, and for `check` the x and y
// of each vertex. The output is the processor seconds, then the width of the drawing or the answer
// of the test. Reading and building the graph are not timed.

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/chrobak_payne_drawing.hpp>
#include <boost/graph/is_straight_line_drawing.hpp>
#include <boost/graph/planar_canonical_ordering.hpp>

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
using Edge = Graph::edge_descriptor;

struct Point {
    std::size_t x, y;
};

static std::vector<std::int32_t> read_integers(std::size_t count) {
    std::vector<std::int32_t> values(count);
    if (std::fread(values.data(), sizeof(std::int32_t), count, stdin) != count) {
        std::fputs("the input is cut short\n", stderr);
        std::exit(2);
    }
    return values;
}

static double seconds_since(std::clock_t start) {
    return double(std::clock() - start) / CLOCKS_PER_SEC;
}

int main(int argc, char** argv) {
    const std::string task = argc == 2 ? argv[1] : "";
    if (task != "draw" && task != "check") {
        std::fputs("usage: boost_driver draw|check < graph\n", stderr);
        return 2;
    }
    const auto sizes = read_integers(2);
    const std::size_t vertex_count = sizes[0];
    const auto origin = read_integers(sizes[1]);
    const auto next_at_vertex = read_integers(sizes[1]);
    const auto first_half_edge = read_integers(vertex_count);

    Graph graph(vertex_count);
    std::vector<Edge> edges;
    for (std::size_t h = 0; h < origin.size(); h += 2)
        edges.push_back(boost::add_edge(origin[h], origin[h + 1], graph).first);
    const auto index = boost::get(boost::vertex_index, graph);
    std::vector<Point> points(vertex_count);
    const auto drawing = boost::make_iterator_property_map(points.begin(), index);

    if (task == "check") {
        const auto coordinates = read_integers(2 * vertex_count);
        for (std::size_t v = 0; v < vertex_count; ++v)
            points[v] = {std::size_t(coordinates[2 * v]), std::size_t(coordinates[2 * v + 1])};
        const auto start = std::clock();
        const bool accepted = boost::is_straight_line_drawing(graph, drawing);
        std::printf("%f %d\n", seconds_since(start), accepted);
        return 0;
    }

    std::vector<std::vector<Edge>> rotation(vertex_count);
    for (std::size_t v = 0; v < vertex_count; ++v) {
        auto h = first_half_edge[v];
        do {
            rotation[v].push_back(edges[h / 2]);
            h = next_at_vertex[h];
        } while (h != first_half_edge[v]);
    }
    const auto embedding = boost::make_iterator_property_map(rotation.begin(), index);
    const auto start = std::clock();
    std::vector<Graph::vertex_descriptor> order;
    boost::planar_canonical_ordering(graph, embedding, std::back_inserter(order));
    boost::chrobak_payne_straight_line_drawing(graph, embedding, order.begin(), order.end(), drawing);
    const double seconds = seconds_since(start);
    std::size_t width = 0;
    for (const Point& point : points) width = std::max(width, point.x);
    std::printf("%f %zu\n", seconds, width);
}
