// Builds the page from its embedded data. Text reaches the document through textContent only.

const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#8c564b"];
const ANSWER_COLOURS = { sat: COLOURS[0], unsat: COLOURS[1], other: "#8a93a3" };
const PAGE_ROWS = 100;
const TOOLTIP_FILES = 4;

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const names = data.configs.map(([name]) => name);
const files = data.files.map(readFile);
const compared = files.filter((file) => file.runs.every((run) => !["missing", "unreadable"].includes(run.summary)));
let scatterPoints = [];

function readFile([name, groupOrder, runs]) {
  return {
    name,
    groupOrder,
    runs: runs.map(([summary, solved, wall, winner, message]) => {
      return { summary, time: solved ? wall : Infinity, winner, message };
    }),
  };
}

function add(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

function addKey(parent, text, colour) {
  const key = add(parent, "span", text);
  key.className = "key";
  key.style.setProperty("--colour", colour);
}

function describe(run) {
  if (run.time === Infinity) return run.summary;
  return `${run.summary} ${run.time.toFixed(2)} s${run.winner ? ` (${run.winner})` : ""}`;
}

/** A cell that sorts as a number if it looks like one. */
function cell(text) {
  return { text, key: text === "" ? -Infinity : Number(text) };
}

function compareCells(a, b) {
  if (a.key !== b.key && !Number.isNaN(a.key) && !Number.isNaN(b.key)) return a.key < b.key ? -1 : 1;
  return a.text < b.text ? -1 : a.text > b.text ? 1 : 0;
}

/** Adds a table that sorts by any column and shows a page at a time. Returns its row setter. */
function addTable(parent, columns) {
  const table = add(parent, "table");
  const head = add(add(table, "thead"), "tr");
  const body = add(table, "tbody");
  const pager = add(parent, "p");
  const [previous, place, next] = [add(pager, "button", "Previous"), add(pager, "span"), add(pager, "button", "Next")];
  let rows = [];
  let order = () => 0;

  function show(first) {
    const page = rows.slice(first, first + PAGE_ROWS);
    body.replaceChildren();
    for (const row of page) {
      const line = add(body, "tr");
      row.forEach(({ text, style = "", title = "" }) => Object.assign(add(line, "td", text), { className: style, title }));
    }
    pager.hidden = rows.length <= PAGE_ROWS;
    place.textContent = ` ${first + 1} to ${first + page.length} of ${rows.length} `;
    previous.disabled = first === 0;
    next.disabled = first + PAGE_ROWS >= rows.length;
    previous.onclick = () => show(first - PAGE_ROWS);
    next.onclick = () => show(first + PAGE_ROWS);
  }

  function setRows(wanted) {
    rows = [...wanted].sort(order);
    show(0);
  }

  columns.forEach((column, index) => {
    const heading = add(head, "th");
    add(heading, "button", column);
    heading.onclick = () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      [...head.children].forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      order = (a, b) => sign * compareCells(a[index], b[index]);
      setRows(rows);
    };
  });
  return setRows;
}

function showTable({ title, columns, rows }) {
  const section = add(byId("tables"), "section");
  add(section, "h2", title);
  addTable(section, columns)(rows.map((row) => row.map(cell)));
  return section;
}

function runCell(run) {
  const style = run.summary === "disputed" ? "disputed" : run.time === Infinity ? "unsolved" : "";
  return { text: describe(run), key: run.time, style, title: run.message };
}

function showFiles() {
  const setRows = addTable(byId("files"), ["file", "group order", ...names]);
  const rows = files.map(({ name, groupOrder, runs }) => {
    // Orders pass the range of a double, so they sort by logarithm.
    const [digits, exponent = 0] = groupOrder.split("e");
    const order = { text: groupOrder, key: Math.log10(Number(digits)) + Number(exponent) };
    return [{ text: name, key: NaN }, order, ...runs.map(runCell)];
  });
  const differs = (file) => new Set(file.runs.map((run) => run.time === Infinity)).size > 1;
  const refresh = () => {
    const wanted = byId("filter").value.toLowerCase();
    const all = !byId("differing").checked;
    setRows(rows.filter((row, i) => files[i].name.toLowerCase().includes(wanted) && (all || differs(files[i]))));
  };
  byId("filter").oninput = byId("differing").onchange = refresh;
  refresh();
}

function cactusCurves() {
  const solvedTimes = (timeOf) => compared.map(timeOf).filter(Number.isFinite).sort((a, b) => a - b);
  const curves = names.map((name, i) => {
    const colour = COLOURS[i] ?? `hsl(${i * 137}, 60%, 40%)`;
    return { name, colour, times: solvedTimes((file) => file.runs[i].time) };
  });
  const best = solvedTimes((file) => Math.min(...file.runs.map((run) => run.time)));
  return [...curves, { name: "virtual best", colour: ANSWER_COLOURS.other, dashed: true, times: best }];
}

function showScatter() {
  const axes = [byId("horizontal").selectedIndex, byId("vertical").selectedIndex];
  scatterPoints = compared.map((file) => {
    const [across, up] = axes.map((i) => file.runs[i]);
    const colour = ANSWER_COLOURS[across.summary] ?? ANSWER_COLOURS[up.summary] ?? ANSWER_COLOURS.other;
    const label = () => [file.name, ...axes.map((i) => `  ${names[i]}: ${describe(file.runs[i])}`)].join("\n");
    return { across: across.time, up: up.time, colour, label };
  });
  drawScatter(byId("scatter"), scatterPoints, axes.map((i) => names[i]), data.timeout);
}

function hover({ clientX, clientY }) {
  const box = byId("scatter").getBoundingClientRect();
  const near = pointsNear(scatterPoints, clientX - box.left, clientY - box.top);
  const lines = near.slice(0, TOOLTIP_FILES).map((point) => point.label());
  if (near.length > TOOLTIP_FILES) lines.push(`and ${near.length - TOOLTIP_FILES} more`);
  const tooltip = byId("tooltip");
  tooltip.hidden = near.length === 0;
  tooltip.textContent = lines.join("\n");
  tooltip.style.right = `${Math.min(innerWidth - clientX, innerWidth - 300)}px`;
  tooltip.style.top = `${clientY + 14}px`;
}

function showPlots() {
  const curves = cactusCurves();
  curves.forEach(({ name, colour }) => addKey(byId("legend"), name, colour));
  Object.entries(ANSWER_COLOURS).forEach(([answer, colour]) => addKey(byId("answers"), answer, colour));
  const rival = names.includes("default") && names[data.baseline] !== "default"
    ? names.indexOf("default")
    : (data.baseline + 1) % names.length;
  for (const [id, chosen] of [["horizontal", data.baseline], ["vertical", rival]]) {
    names.forEach((name) => add(byId(id), "option", name));
    byId(id).selectedIndex = chosen;
    byId(id).onchange = showScatter;
  }
  byId("scatter").onmousemove = hover;
  byId("scatter").onmouseleave = () => (byId("tooltip").hidden = true);
  window.onresize = () => {
    drawCactus(byId("cactus"), curves, data.timeout);
    showScatter();
  };
  window.onresize();
}

byId("notes").textContent = data.notes.join(". ");
byId("disagreements").hidden = data.disagreements.length === 0;
data.disagreements.forEach((line) => add(byId("disagreements"), "li", line));
data.tables.forEach(showTable);
showTable({ title: "Configurations", columns: ["config", "command", "version"], rows: data.configs }).className = "prose";
showFiles();
showPlots();
