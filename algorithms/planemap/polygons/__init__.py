"""Simple polygons: triangulations, dual trees and kernels."""
