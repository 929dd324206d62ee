// The whole job with the Boost Graph Library: `boost_job edges.csv drawing.json`.
//
// It reads a table of edges with a header and no quoting, embeds the graph, completes it to a
// triangulation, draws it by Chrobak and Payne's algorithm, and writes a planecheck document.

#include <fstream>
#include <iostream>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>
#include <boost/graph/chrobak_payne_drawing.hpp>
#include <boost/graph/make_biconnected_planar.hpp>
#include <boost/graph/make_connected.hpp>
#include <boost/graph/make_maximal_planar.hpp>
#include <boost/graph/planar_canonical_ordering.hpp>

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                    boost::property<boost::edge_index_t, int>>;
using Rotation = std::vector<std::vector<Graph::edge_descriptor>>;

struct Point {
    std::size_t x, y;
};

// Each step that adds edges needs a new embedding; one that adds none does not.
static bool embed(Graph& graph, Rotation& rotation, std::size_t& embedded_edges) {
    if (boost::num_edges(graph) == embedded_edges) return true;
    embedded_edges = 0;
    for (const auto edge : boost::make_iterator_range(boost::edges(graph)))
        boost::put(boost::edge_index, graph, edge, embedded_edges++);
    return boost::boyer_myrvold_planarity_test(boost::boyer_myrvold_params::graph = graph,
                                               boost::boyer_myrvold_params::embedding = rotation.data());
}

int main(int argc, char** argv) {
    if (argc != 3) return std::cerr << "usage: boost_job edges.csv drawing.json\n", 2;
    std::ifstream table(argv[1]);
    std::unordered_map<std::string, std::size_t> number;
    std::vector<std::string> labels;
    const auto vertex = [&](const std::string& label) {
        const auto [entry, is_new] = number.try_emplace(label, labels.size());
        if (is_new) labels.push_back(label);
        return entry->second;
    };
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    std::string source, target;
    std::getline(table, source);
    while (std::getline(table, source, ',') && std::getline(table, target)) {
        const auto first = vertex(source);
        edges.emplace_back(first, vertex(target));
    }

    Graph graph(edges.begin(), edges.end(), labels.size());
    Rotation rotation(labels.size());
    std::size_t embedded_edges = 0;
    boost::make_connected(graph);
    if (!embed(graph, rotation, embedded_edges)) return std::cerr << "not planar\n", 1;
    boost::make_biconnected_planar(graph, rotation.data());
    embed(graph, rotation, embedded_edges);
    boost::make_maximal_planar(graph, rotation.data());
    embed(graph, rotation, embedded_edges);

    const auto index = boost::get(boost::vertex_index, graph);
    const auto embedding = boost::make_iterator_property_map(rotation.begin(), index);
    std::vector<Graph::vertex_descriptor> order;
    std::vector<Point> points(labels.size());
    boost::planar_canonical_ordering(graph, embedding, std::back_inserter(order));
    boost::chrobak_payne_straight_line_drawing(graph, embedding, order.begin(), order.end(),
                                               boost::make_iterator_property_map(points.begin(), index));

    std::ofstream document(argv[2]);
    const char* separator = "{\"edges\": [";
    for (const auto& [u, v] : edges)
        document << std::exchange(separator, ", ") << "[\"" << labels[u] << "\", \"" << labels[v] << "\"]";
    separator = "], \"positions\": {";
    for (std::size_t v = 0; v < labels.size(); ++v)
        document << std::exchange(separator, ", ") << '"' << labels[v] << "\": [" << points[v].x << ", "
                 << points[v].y << ']';
    document << "}}\n";
}
