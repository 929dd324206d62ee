const isSimple = require("shamos-hoey");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const { polygon } = JSON.parse(line);
  console.log(isSimple({ type: "Polygon", coordinates: [[...polygon, polygon[0]]] }));
});
