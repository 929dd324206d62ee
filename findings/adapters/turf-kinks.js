const { kinks } = require("@turf/kinks");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const { polygon } = JSON.parse(line);
  console.log(!kinks({ type: "Polygon", coordinates: [[...polygon, polygon[0]]] }).features.length);
});
