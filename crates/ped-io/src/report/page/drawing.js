// The overlay as SVG. Every style is an attribute, so that a saved drawing stands alone.

const INK = "#1f2933";
const RADIUS = 13;
const MARGIN = 34;
const LINE_HEIGHT = 13;
const LONGEST_LABEL = 18;

/** @type {Record<EdgeKind, {sign: string, line: Attributes}>} */
const LINK_STYLES = {
  kept: { sign: "", line: { stroke: "#7b8794", "stroke-width": 1.4 } },
  missing: { sign: "M-3.5 0h7", line: { stroke: "#d55e00", "stroke-width": 1.9, "stroke-dasharray": "7 4" } },
  extra: {
    sign: "M-3.5 0h7M0 -3.5v7",
    line: { stroke: "#0072b2", "stroke-width": 2.4, "stroke-dasharray": "0.1 4.6", "stroke-linecap": "round" },
  },
};

/** @type {Record<ReturnType<Overlay["standing"]>, Attributes>} */
const MEMBER_STYLES = {
  labelled: { fill: "#c3ccd6", stroke: INK, "stroke-width": 1.5 },
  matched: { fill: "#fff", stroke: INK, "stroke-width": 1.5 },
  only_a: { fill: "#fff", ...LINK_STYLES.missing.line, "stroke-dasharray": "5 3" },
  only_b: { fill: "#fff", ...LINK_STYLES.extra.line },
};

/** @type {(sex: string, radius: number, style: Attributes) => SVGElement} */
function symbol(sex, radius, style) {
  if (sex === "female") return svg("circle", { r: radius, ...style });
  const [side, tip] = [2 * radius - 2, 1.15 * radius];
  if (sex === "male") return svg("rect", { x: -side / 2, y: -side / 2, width: side, height: side, ...style });
  return svg("path", { d: `M0 ${-tip}L${tip} 0L0 ${tip}L${-tip} 0Z`, ...style });
}

/** @type {(kind: EdgeKind, x: number, y: number) => SVGElement} The − or + on a link. */
const sign = (kind, x, y) =>
  svg("g", { transform: `translate(${x} ${y})` },
    svg("circle", { r: 6.5, fill: LINK_STYLES[kind].line.stroke, stroke: "#fff" }),
    svg("path", { d: LINK_STYLES[kind].sign, stroke: "#fff", "stroke-width": 1.7 }));

/**
 * @param {Overlay} overlay
 * @param {number[]} members
 * @param {Focus | null} focus
 * @returns {{picture: SVGElement, width: number, height: number}}
 */
function draw(overlay, members, focus) {
  const drawn = new Set(members);
  const labels = new Map(members.map((member) => [member, labelLines(overlay, member, drawn)]));
  const linesOf = (/** @type {number} */ member) => labels.get(member) ?? [];
  const ruler = /** @type {CanvasRenderingContext2D} */ (html("canvas").getContext("2d"));
  ruler.font = "12px Helvetica, Arial, sans-serif";
  const layout = layOut(overlay, members, (member) =>
    Math.max(52, ...linesOf(member).map((line) => ruler.measureText(line).width + 14)));

  // The wider the drawing, the further links lean, and the more room they need between rows.
  const rowHeight = Math.round(Math.min(230, Math.max(150, layout.width / 11)));
  const top = (/** @type {Placed} */ node) => node.row * rowHeight - RADIUS;
  const foot = (/** @type {Placed} */ node) =>
    node.row * rowHeight + RADIUS + 6 + LINE_HEIGHT * linesOf(node.member).length;

  /** @type {SVGElement[]} */
  const links = [];
  for (const sibship of layout.rows.flat()) links.push(...drawSibship(sibship, top, foot, focus));
  for (const edge of layout.edges.filter(({ kind }) => kind === "extra")) {
    // It arrives beside the line from the sibship's bar, on its parent's side.
    const side = edge.parent.x < edge.child.x ? -1 : 1;
    const end = [edge.child.x + 8 * side, top(edge.child) + 1];
    links.push(drawLink([edge], [edge.parent.x, foot(edge.parent)], end, focus));
  }
  const people = layout.nodes.map((node) => {
    const isCutOff = overlay.parents(node.member).some((parent) => !drawn.has(parent));
    const person = drawMember(overlay, node.member, linesOf(node.member), isCutOff, focus);
    return filled(person, { transform: `translate(${node.x} ${node.row * rowHeight})` }, []);
  });

  const width = Math.ceil(layout.width + 2 * MARGIN);
  const height = Math.max(0, ...layout.nodes.map(foot)) + 2 * MARGIN + RADIUS;
  const frame = { x: -MARGIN, y: -MARGIN - RADIUS - 6, width, height };
  const picture = svg("svg",
    { viewBox: Object.values(frame).join(" "), "font-family": "Helvetica, Arial, sans-serif", "font-size": 12 },
    svg("rect", { ...frame, fill: "#fff" }),
    svg("g", { fill: "none" }, ...links),
    svg("g", { "text-anchor": "middle" }, ...people));
  return { picture, width, height };
}

/** @type {(overlay: Overlay, member: number, drawn: Set<number>) => string[]} */
function labelLines(overlay, member, drawn) {
  const lines = overlay.ids(member).map((id, position) => {
    // IDs differ at either end more often than in the middle.
    const letters = [...id];
    if (letters.length > LONGEST_LABEL) letters.splice(7, letters.length - LONGEST_LABEL + 1, "…");
    return (position > 0 ? "= " : "") + letters.join("");
  });
  const offspring = new Set(overlay.linksDown(member).map((link) => link >> 1));
  const hidden = [...offspring].filter((child) => !drawn.has(child)).length;
  return hidden > 0 ? [...lines, `↓ ${number(hidden)} more`] : lines;
}

/**
 * The parents' lines meet above a bar, from which the siblings hang.
 * @param {Placed[]} sibship
 * @param {(node: Placed) => number} top
 * @param {(node: Placed) => number} foot
 * @param {Focus | null} focus
 * @returns {SVGElement[]}
 */
function drawSibship(sibship, top, foot, focus) {
  const edges = sibship.flatMap((node) => node.up).filter(({ kind }) => kind !== "extra");
  if (edges.length === 0) return [];
  const [left, right] = [sibship[0].x, sibship[sibship.length - 1].x];
  const bar = top(sibship[0]) - 15;
  const between = mean(edges.map((edge) => edge.parent.x));
  const inset = Math.min(26, (right - left) / 2);
  const meeting = [Math.min(right - inset, Math.max(left + inset, between)), bar - 12];

  // A selfed child has two links to one parent, which may fare differently.
  const lines = [...grouped(edges, (edge) => edge.kind + edge.parent.member).values()];
  const isSelfed = edges.length > sibship.length && edges.every((edge) => edge.parent === edges[0].parent);
  const parts = (isSelfed && lines.length === 1 ? [edges, edges] : lines).map((same, position) => {
    const { parent } = same[0];
    return drawLink(same, [parent.x + (isSelfed ? 14 * position - 7 : 0), foot(parent)], meeting, focus);
  });
  const { line } = LINK_STYLES[edges.some(({ kind }) => kind === "kept") ? "kept" : "missing"];
  const drops = sibship.map((node) => `M${node.x} ${bar}V${top(node)}`).join("");
  const comb = svg("g", endsOf(edges),
    svg("path", { d: `M${meeting.join(" ")}V${bar}M${left} ${bar}H${right}${drops}`, ...line }),
    svg("circle", { cx: meeting[0], cy: meeting[1], r: 2.4, fill: line.stroke }));
  return [...parts, comb];
}

/** @type {(edges: Edge[]) => Attributes} What lets the viewer trace a member's links. */
function endsOf(edges) {
  const members = new Set(edges.flatMap(({ parent, child }) => [parent.member, child.member]));
  return { class: "link", "data-ends": [...members].join(" ") };
}

/** @type {(edges: Edge[], from: number[], to: number[], focus: Focus | null) => SVGElement} */
function drawLink(edges, [x1, y1], [x2, y2], focus) {
  const { kind } = edges[0];
  // A link that runs upwards swings out, to pass beside those in between.
  const [bend, swing] = y2 > y1 ? [(y2 - y1) / 2, 0] : [70, x2 < x1 ? -60 : 60];
  const xs = [x1, x1 + swing, x2 + (Math.abs(x2 - x1) < 60 ? swing : -swing), x2];
  const ys = [y1, y1 + bend, y2 - bend, y2];
  const d = `M${x1} ${y1}C${[1, 2, 3].map((point) => `${xs[point]} ${ys[point]}`).join(" ")}`;
  const link = svg("g", { ...endsOf(edges), "data-kind": kind });
  if (edges.some((edge) => focus?.links.has(edge.link))) {
    link.append(svg("path", { d, stroke: "#ffe680", "stroke-width": 9, opacity: 0.7 }));
  }
  link.append(svg("path", { d, ...LINK_STYLES[kind].line }));
  if (kind !== "kept") {
    // The two kinds carry their signs at different heights, so that crossing lines hide neither.
    const t = kind === "missing" ? 0.36 : 0.64;
    const along = (/** @type {number[]} */ [p, q, r, s]) =>
      Math.round((1 - t) ** 3 * p + 3 * t * (1 - t) * ((1 - t) * q + t * r) + t ** 3 * s);
    link.append(sign(kind, along(xs), along(ys)));
  }
  return link;
}

/** @type {(overlay: Overlay, member: number, lines: string[], isCutOff: boolean, focus: Focus | null) => SVGElement} */
function drawMember(overlay, member, lines, isCutOff, focus) {
  const sex = overlay.sex(member);
  const person = svg("g", { class: "member", "data-member": member },
    svg("title", {}, `${overlay.name(member)}: ${describeMember(overlay, member)}`));
  if (focus?.marked.includes(member)) person.append(symbol(sex, RADIUS + 7, { fill: "#ffe680" }));
  if (isCutOff) person.append(svg("text", { x: -RADIUS - 3, y: -RADIUS, fill: "#5b6773" }, "↑"));
  person.append(symbol(sex, RADIUS, MEMBER_STYLES[overlay.standing(member)]));
  lines.forEach((line, position) => {
    const y = RADIUS + 2 + LINE_HEIGHT * (position + 1);
    const halo = { stroke: "#fff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };
    person.append(svg("text", { y, fill: position > 0 ? "#5b6773" : INK, ...halo }, line));
  });
  return person;
}

/** @returns {HTMLElement[]} */
function legend() {
  /** @type {(text: string, width: number, ...parts: SVGElement[]) => HTMLElement} */
  const entry = (text, width, ...parts) =>
    html("span", {}, svg("svg", { width, height: 20, viewBox: `${-width / 2} -10 ${width} 20` }, ...parts), text);
  const line = (/** @type {EdgeKind} */ kind) => svg("path", { d: "M-22 0H22", ...LINK_STYLES[kind].line });
  const { labelled, matched, only_a, only_b } = MEMBER_STYLES;
  return [
    entry("link in both", 44, line("kept")),
    entry("missing from B", 44, line("missing"), sign("missing", 0, 0)),
    entry("extra in B", 44, line("extra"), sign("extra", 0, 0)),
    ...Object.entries({ labelled, "matched (A = B)": matched, "only in A": only_a, "only in B": only_b })
      .map(([text, style]) => entry(text, 20, symbol("female", 8, style))),
    ...["male", "female", "unknown"].map((sex) => entry(sex, 20, symbol(sex, 7, matched))),
  ];
}
