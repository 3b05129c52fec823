// Builds the review page from its data. Strings only ever become text nodes, and long lists are built a page at a time.
import { drawErrorPath, ROLES } from "./error-paths.js";

const data = JSON.parse(document.getElementById("data").textContent);
const kept = data.sites.filter(({ status }) => status === "kept");
/** Counting tests and the other half would make a complete migration look partial. */
const asked = data.sites.filter(({ isLeftByChoice }) => !isLeftByChoice);
const keptByChange = grouped(kept, ({ change }) => change);
const keptByReason = grouped(kept, ({ reason }) => reason);

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

function span(className, ...children) {
  return element("span", { class: className }, ...children);
}

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item)).push(item);
  }
  return groups;
}

function counted(amount, one, many = `${one}s`) {
  return `${amount.toLocaleString("en")} ${amount === 1 ? one : many}`;
}

/** Shows the first `size` items, and a button for the next. */
function paged(list, items, render, size) {
  let shown = 0;
  const button = element("button", { class: "more", click: () => showMore()?.focus() });
  function showMore() {
    const added = items.slice(shown, (shown += size)).map(render);
    list.append(...added);
    button.hidden = shown >= items.length;
    button.textContent = `Show more (${(items.length - shown).toLocaleString("en")} left)`;
    // The keyboard goes on from the first new item, since the button moves or goes.
    if (shown > size && added[0]) added[0].tabIndex = -1;
    return added[0];
  }
  showMore();
  return element("div", {}, list, button);
}

/** Its contents are built when it is first opened. */
function folded(heading, build, isOpen = false) {
  const details = element("details", {}, element("summary", {}, ...heading));
  if (isOpen) details.append(build());
  else details.addEventListener("toggle", () => details.append(build()), { once: true });
  details.open = isOpen;
  return details;
}

function stateOf({ status, change }) {
  return status === "converted" ? "converted" : change === undefined ? "boundary" : "open";
}

const STATES = { converted: "converted", boundary: "boundaries", open: "could be converted" };

function bar(sites) {
  const byState = grouped(sites, stateOf);
  const amounts = Object.keys(STATES).map((state) => [state, byState.get(state)?.length ?? 0]);
  const label = amounts.map(([state, amount]) => `${amount} ${STATES[state]}`).join(", ");
  const parts = amounts.map(([state, amount]) => {
    const part = span(state);
    part.style.flexGrow = amount;
    return part;
  });
  return element("span", { class: "bar", role: "img", "aria-label": label, title: label }, ...parts);
}

function share(sites) {
  return `${sites.filter(({ status }) => status === "converted").length} of ${sites.length}`;
}

function legend(labels) {
  const keys = Object.entries(labels).map(([name, label]) => span("key", span(`swatch ${name}`), label));
  return element("p", { class: "legend" }, ...keys);
}

function overview() {
  const figure = (value, label) => element("div", {}, element("dd", {}, String(value)), element("dt", {}, label));
  const ofKind = (wanted) => asked.filter(({ kind }) => kind === wanted);
  const inState = (state) => asked.filter((site) => stateOf(site) === state).length;
  return element(
    "dl",
    { class: "figures" },
    figure(share(ofKind("try")), "try/catch converted"),
    figure(share(ofKind("throw")), "throws converted"),
    figure(inState("boundary"), "boundaries"),
    figure(inState("open"), "more could be converted"),
    figure(data.unwraps, "calls unwrap a Result"),
  );
}

/** The folders and files in `prefix`. A folder that is alone there is skipped. */
function folderRows(sites, prefix) {
  const groups = [...grouped(sites, ({ file }) => /^[^/]*\/?/.exec(file.slice(prefix.length))[0])];
  if (groups.length === 1 && groups[0][0].endsWith("/")) return folderRows(sites, prefix + groups[0][0]);
  groups.sort(([a], [b]) => b.endsWith("/") - a.endsWith("/"));
  const row = ([name, own]) => {
    const cells = [span("path", span("dim", prefix), name), bar(own), span("amount", share(own))];
    if (name.endsWith("/")) return folded(cells, () => folderRows(own, prefix + name));
    return element("div", { class: "file" }, ...cells);
  };
  return paged(element("div", { class: "folders" }), groups, row, 10);
}

function progress() {
  return asked.length > 0 ? [legend(STATES), folderRows(asked, "")] : [nothing("No try/catch or throw.")];
}

function nothing(text) {
  return element("p", { class: "dim" }, text);
}

function siteRow({ file, line, reason, message, excerpt, function: name }) {
  return element(
    "li",
    {},
    element("div", {}, span("path", `${file}:${line}`), span("dim", name), span("reason", reason)),
    element("code", {}, excerpt),
    element("div", {}, message),
  );
}

function obstacles() {
  const row = (sites, title, detail) =>
    folded(
      [span("amount", String(sites.length)), span("what", element("strong", {}, title), span("dim", detail))],
      () => paged(element("ul", { class: "sites" }), sites, siteRow, 10),
    );
  const change = ({ advice }, rank) => {
    const sites = keptByChange.get(rank);
    return row(sites, advice, `${sites[0].file}:${sites[0].line}: ${sites[0].message}`);
  };
  const boundary = (reason) => row(keptByReason.get(reason), reason, data.reasons[reason].why);
  const column = (id, heading, note, items, render) =>
    element(
      "div",
      { id },
      element("h3", {}, heading),
      nothing(items.length > 0 ? note : "None."),
      paged(element("div", { class: "ranked" }), items, render, 4),
    );
  const ranked = data.changes.map((each, rank) => [each, rank]);
  const note = "Ranked by the sites that each change would free. A site may have a second obstacle behind its first.";
  return [
    element(
      "div",
      { class: "columns" },
      column("changes", "Could be converted if you…", note, ranked, (entry) => change(...entry)),
      column("boundaries", "Boundaries, right as they are", "An exception belongs here.", data.boundaries, boundary),
    ),
  ];
}

function errorPaths() {
  if (data.errors.length === 0) return [nothing("No throw was converted.")];
  const options = data.errors.map(({ name, converted }, value) => new Option(`${name} (${converted})`, value));
  const choice = element("select", { change: show }, ...options);
  const caption = element("span", { role: "status", class: "dim" });
  const picture = element("div", { class: "picture", tabindex: 0, role: "group", "aria-label": "Error path" });
  function show() {
    const path = data.errors[choice.value];
    const cut = path.isCut ? ` The first ${path.stops.length} stops are shown.` : "";
    const still = path.kept > 0 ? `, and ${path.kept} still thrown` : "";
    caption.textContent = `${counted(path.converted, "throw")} now an Err${still}. Tests are left out.${cut}`;
    picture.replaceChildren(drawErrorPath(path));
    picture.scrollTo(0, 0);
  }
  show();
  return [controls(labelled("Error class", choice), caption), legend(ROLES), picture];
}

function labelled(text, control) {
  control.id = text.toLowerCase().replaceAll(" ", "-");
  return span("field", element("label", { for: control.id }, text), control);
}

function controls(...children) {
  return element("div", { class: "controls" }, ...children);
}

function keptSites() {
  if (kept.length === 0) return [nothing("No site was kept.")];
  const reasons = [...keptByReason].sort(([, a], [, b]) => b.length - a.length);
  const options = reasons.map(([reason, { length }]) => new Option(`${reason} (${length})`, reason));
  const choice = element("select", { change: show }, new Option("All reasons", ""), ...options);
  const search = element("input", { type: "search", input: show, placeholder: "file, name or reason" });
  const [status, advice, results] = [element("span", { role: "status", class: "dim" }), nothing(""), span("results")];
  function show() {
    const text = search.value.toLowerCase();
    const matches = (site) =>
      `${site.file} ${site.function} ${site.reason} ${site.message}`.toLowerCase().includes(text);
    const sites = (keptByReason.get(choice.value) ?? kept).filter(matches);
    status.textContent = counted(sites.length, "site");
    advice.textContent = choice.value && `${data.reasons[choice.value].why} ${data.reasons[choice.value].advice}`;
    results.replaceChildren(paged(element("ul", { class: "sites" }), sites, siteRow, 15));
  }
  show();
  return [controls(labelled("Reason", choice), labelled("Search", search), status), advice, results];
}

function diffOf({ file, lines }) {
  let [before, after] = [0, 0];
  const rows = lines.map((line) => {
    if (line.startsWith("@")) [before, after] = /-(\d+).* \+(\d+)/.exec(line).slice(1).map(Number);
    const kind = { "+": "added", "-": "removed", " ": "same" }[line[0]] ?? "hunk";
    const isIn = (side) => kind === "same" || kind === side;
    return { kind, line, numbers: [isIn("removed") ? before++ : "", isIn("added") ? after++ : ""] };
  });
  const row = ({ kind, line, numbers }) =>
    element("div", { class: kind }, ...numbers.map((it) => span("number", String(it))), element("code", {}, line));
  return paged(element("div", { class: "diff", role: "group", "aria-label": file }), rows, row, 1000);
}

function diffs() {
  if (data.files.length === 0) return [nothing("No file changes.")];
  const search = element("input", { type: "search", input: show, placeholder: "part of a path" });
  const [status, results] = [element("span", { role: "status", class: "dim" }), span("results")];
  let opensAll = false;
  const toggle = element("button", {});
  toggle.addEventListener("click", () => {
    opensAll = !opensAll;
    show();
  });
  const row = (change) => {
    const total = (mark) => `${mark}${change.lines.filter((line) => line.startsWith(mark)).length}`;
    const heading = [span("path", change.file, span("dim", change.isNew ? " (new)" : ""))];
    const totals = [span("plus", total("+")), span("minus", total("-"))];
    return folded([...heading, ...totals], () => diffOf(change), opensAll || change === data.files[0]);
  };
  function show() {
    const files = data.files.filter(({ file }) => file.toLowerCase().includes(search.value.toLowerCase()));
    toggle.textContent = opensAll ? "Close all" : "Open all";
    status.textContent = counted(files.length, "file");
    results.replaceChildren(paged(element("div", { class: "files" }), files, row, 50));
  }
  show();
  return [controls(labelled("File", search), toggle, status), results];
}

function notes() {
  return [paged(element("ul", {}), data.notes, (note) => element("li", {}, note), 10)];
}

function themeButton() {
  let isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const button = element("button", { "aria-pressed": isDark }, "Dark theme");
  button.addEventListener("click", () => {
    button.ariaPressed = isDark = !isDark;
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
  });
  return button;
}

const sections = [
  ["progress", "Progress by folder", progress],
  ["obstacles", "Obstacles", obstacles],
  ["errors", "Error paths", errorPaths],
  ["kept", "Kept sites", keptSites],
  ["diff", "Diff", diffs],
  ...(data.notes.length > 0 ? [["notes", "To check", notes]] : []),
];
const outcome = `${counted(data.files.length, "file")} ${data.isWritten ? "changed" : "would change"}.`;
document.title = `${data.name}: migration to Results`;
document.body.append(
  element("nav", {}, ...sections.map(([id, title]) => element("a", { href: `#${id}` }, title)), themeButton()),
  element(
    "main",
    {},
    element("h1", {}, data.name),
    nothing(`Migration from exceptions to Results. ${outcome} Lines are those before the change.`),
    overview(),
    ...sections.map(([id, title, build]) => element("section", { id }, element("h2", {}, title), ...build())),
  ),
);
