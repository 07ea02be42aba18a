// Shows the computed curves at the heel and the KG that the sliders give. Nothing is floated here: each number is looked
// up, and G only adds its own lever and energy. The positions of rest come ready for each stop of its slider.
(() => {
  "use strict";
  const template = document.getElementById("moving-template");
  const curves = JSON.parse(template.dataset.curves);
  template.replaceWith(template.content);
  const byId = (id) => document.getElementById(id);
  const heelSlider = byId("heel"), heightSlider = byId("height");
  const UPRIGHT = 180; // the row of no heel
  const heels = curves.gz.map((_, row) => row - UPRIGHT);
  const sin = (degrees) => Math.sin((degrees * Math.PI) / 180), cos = (degrees) => Math.cos((degrees * Math.PI) / 180);

  function fixed(value, places) {
    const text = Math.abs(value).toFixed(places);
    return value < 0 && Number(text) ? "−" + text : text;
  }
  const amount = (value, kind) => `${fixed(value, curves.places[kind])} ${curves.units[kind]}`;
  const line = (points) => "M" + points.join(" ");

  function set(element, attributes) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  }

  function add(parent, tag, attributes, text = "") {
    const element = set(document.createElementNS(parent.namespaceURI, tag), attributes);
    element.textContent = text;
    return parent.appendChild(element);
  }

  // The body turns about the middle of the view. Returns a function that draws it at a heel, with its four points.
  function scene(svg) {
    const SIZE = 320, MIDDLE = SIZE / 2, INSET = 22, scale = MIDDLE / curves.radius;
    const upright = ([x, z]) => [(x - curves.centre[0]) * scale, (curves.centre[1] - z) * scale];
    const outline = curves.rings.map((ring) => line(ring.map(upright)) + "Z").join("");
    const sea = add(svg, "rect", { class: "sea", width: SIZE, height: 2 * SIZE });
    const inside = add(add(svg, "clipPath", { id: "inside-hull" }), "path", { d: outline, "clip-rule": "evenodd" });
    const hull = add(svg, "path", { class: "hull", d: outline });
    const wetted = add(svg, "rect", { class: "wetted", width: SIZE, height: 2 * SIZE, "clip-path": "url(#inside-hull)" });
    const waterline = add(svg, "path", { id: "waterline", class: "waterline" });
    const paths = add(svg, "g", {}), plumb = add(svg, "path", { class: "plumb" });
    for (const [letter, points] of Object.entries(curves.paths)) {
      const steps = points.map((point, row) => (row && !curves.jumps[letter].includes(row) ? "L" : "M") + upright(point));
      add(paths, "path", { class: "path-" + letter, d: steps.join("") });
    }
    // Each has its shape, and its letter in a corner of its own, since the points often meet.
    const shapes = {
      O: ["M-5,0a5,5 0 1,0 10,0a5,5 0 1,0-10,0", 7, -6],
      C: ["M0,-6 6,0 0,6-6,0Z", 7, 15],
      M: ["M0,-7 6.5,4.5-6.5,4.5Z", -17, -6],
      G: ["M-2,-6h4v4h4v4h-4v4h-4v-4h-4v-4h4Z", -17, 15],
    };
    const marks = Object.entries(shapes).map(([letter, [d, x, y]]) => {
      const mark = add(svg, "g", { id: "mark-" + letter, class: "mark" });
      return { letter, mark, shape: add(mark, "path", { d }), label: add(mark, "text", { x, y }, letter) };
    });

    return (heel, points) => {
      const shown = (point) => {
        const [x, y] = upright(point);
        return [MIDDLE + x * cos(heel) - y * sin(heel), MIDDLE + x * sin(heel) + y * cos(heel)];
      };
      for (const part of [inside, hull, paths]) set(part, { transform: `translate(${MIDDLE} ${MIDDLE}) rotate(${heel})` });
      const level = shown(points.O)[1];
      for (const water of [sea, wetted]) set(water, { y: level });
      set(waterline, { d: `M0,${level}H${SIZE}` });
      set(plumb, { d: line([shown(points.C), shown(points.M)]) });
      for (const { letter, mark, shape, label } of marks) {
        const [x, y] = shown(points[letter]), isAbove = y < 0;
        set(mark, { transform: `translate(${isAbove ? [x + INSET, INSET] : [x, y]})` });
        shape.style.display = isAbove ? "none" : "";
        label.textContent = isAbove ? "↑ to " + letter : letter;
      }
    };
  }

  function roundTicks(low, high) {
    const rough = (high - low) / 5, power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((digit) => digit * power >= rough);
    const first = Math.floor(low / step + 0.001), last = Math.ceil(high / step - 0.001);
    return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(6)));
  }

  // Two curves against heel: one for the whole body, one for the water alone. Returns a function that marks a heel.
  function plot(svg, title, names, series, leastRange, rests) {
    const LEFT = 42, RIGHT = 306, TOP = 22, BOTTOM = 140, styles = ["whole-body", "water-alone"];
    const all = series.flat(), ticks = roundTicks(Math.min(...all, 0), Math.max(...all, leastRange));
    const across = (heel) => LEFT + ((heel + 180) / 360) * (RIGHT - LEFT);
    const up = (value) => BOTTOM - ((value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0])) * (BOTTOM - TOP);
    svg.replaceChildren();
    add(svg, "text", { y: 11, "font-weight": 600 }, title);
    for (const tick of ticks) {
      add(svg, "path", { class: tick ? "grid" : "zero", d: `M${LEFT},${up(tick)}H${RIGHT}` });
      add(svg, "text", { class: "tick", x: LEFT - 4, y: up(tick) + 3.5, "text-anchor": "end" }, String(tick).replace(/^-/, "−"));
    }
    for (const heel of heels.filter((one) => one % 90 === 0)) {
      add(svg, "path", { class: "grid", d: `M${across(heel)},${TOP}V${BOTTOM}` });
      add(svg, "text", { class: "tick", x: across(heel), y: BOTTOM + 14, "text-anchor": "middle" }, fixed(heel, 0) + "°");
    }
    series.forEach((values, index) => {
      const key = [178, 232][index];
      add(svg, "path", { class: styles[index], d: line(values.map((value, row) => [across(heels[row]), up(value)])) });
      add(svg, "path", { class: styles[index], d: `M${key},7.5h16` });
      add(svg, "text", { x: key + 19, y: 11 }, names[index]);
    });
    for (const [heel, isStable] of rests) {
      const row = Math.min(Math.floor(heel), 179) + UPRIGHT, [before, after] = series[0].slice(row);
      const value = before + (heel - heels[row]) * (after - before);
      add(svg, "circle", { class: isStable ? "rest stable" : "rest", cx: across(heel), cy: up(value), r: 3 });
    }
    const cursor = add(svg, "path", { class: "cursor" });
    const markers = styles.map((style) => add(svg, "circle", { class: style, r: 4 }));
    return (heel) => {
      set(cursor, { d: `M${across(heel)},${TOP}V${BOTTOM}` });
      markers.forEach((marker, index) => set(marker, { cx: across(heel), cy: up(series[index][heel + UPRIGHT]) }));
    };
  }

  function listRests(rests) {
    const list = byId("rests");
    list.textContent = rests.length ? "With this G it rests at" : "With this G it rests at every heel.";
    for (const [heel, isStable] of rests) {
      const words = `${fixed(heel, 1).replace(/\.0$/, "")}°, ${isStable ? "stable" : "unstable"}`;
      add(list, "button", { type: "button", class: isStable ? "stable" : "" }, words).onclick = () => {
        heelSlider.value = Math.round(heel);
        moveHeel();
      };
    }
  }

  const drawScene = scene(byId("scene"));
  let weighted; // all that depends on G

  function moveGravity() {
    const height = Number(heightSlider.value), rise = height - curves.stops.value;
    const rests = curves.rests[Math.round((height - curves.stops.min) / curves.stops.step)];
    const gz = curves.gz.map((lever, row) => lever - rise * sin(heels[row]));
    const total = curves.total.map((energy, row) => energy + curves.weight * rise * (cos(heels[row]) - 1));
    const hydrostatic = curves.energy.map((energy) => energy - curves.energy[UPRIGHT]);
    const least = curves.radius / 100, { length, energy } = curves.units;
    const plots = [
      plot(byId("lever-plot"), `Lever (${length})`, ["GZ", "about O"], [gz, curves.lever], least, rests),
      plot(byId("energy-plot"), `Energy above upright (${energy})`, ["total", "hydrostatic"], [total, hydrostatic], least * curves.weight, rests),
    ];
    weighted = { G: [curves.gravity[0], curves.gravity[1] + rise], gz, total, rests, plots };
    showValue(heightSlider, amount(height, "length"));
    listRests(rests);
    moveHeel();
  }

  function moveHeel() {
    const heel = Number(heelSlider.value), row = heel + UPRIGHT, { C, O, M } = curves.paths;
    const points = { C: C[row], O: O[row], M: M[row], G: weighted.G };
    drawScene(heel, points);
    for (const mark of weighted.plots) mark(heel);
    showValue(heelSlider, fixed(heel, 0) + "°");
    for (const [letter, [x, z]] of Object.entries(points)) {
      byId("read-" + letter).textContent = `${fixed(x, curves.places.length)}, ${amount(z, "length")}`;
    }
    byId("read-gz").textContent = amount(weighted.gz[row], "length");
    byId("read-lever").textContent = amount(curves.lever[row], "length");
    byId("read-total").textContent = amount(weighted.total[row], "energy");
    byId("read-energy").textContent = amount(curves.energy[row], "energy");
    byId("tendency").textContent = tendency(heel, weighted.gz[row], weighted.rests);
  }

  function tendency(heel, gz, rests) {
    if (!rests.length) return "G is at M, so the body stays wherever it is put.";
    const here = rests.find(([rest]) => cos(rest - heel) > cos(0.05));
    if (here) return here[1] ? "At rest, and stable: M is above G." : "At rest, but unstable: M is below G.";
    return gz > 0 ? "G is to the left of C: let go, it turns anticlockwise." : "G is to the right of C: let go, it turns clockwise.";
  }

  function showValue(slider, words) {
    byId(slider.id + "-value").textContent = words;
    slider.setAttribute("aria-valuetext", words);
  }

  heelSlider.addEventListener("input", moveHeel);
  heightSlider.addEventListener("input", moveGravity);
  moveGravity();
})();
