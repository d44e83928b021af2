// Keeps the result beside the deck up to date.
const token = new URLSearchParams(location.search).get("token");
const PAUSE = 25, SLOW = 500; // milliseconds: after a key; before work is called long
const CAPTIONS = { local: "Local buckling", flows: "Shear flows", twisted: "The twisted member" };
const shown = { text: null, case: null, z: null, markStation: () => {} };
let name = start.name, edits = 0, timer, wantedCase = null;

async function ask(path, body) {
  const options = { method: body === undefined ? "GET" : "POST", headers: { "X-Token": token }, body };
  const response = await fetch(path, options).catch(() => {
    throw new Error("TORAB does not answer. Is torab --serve still running? The text is kept.");
  });
  if (response.ok) return response;
  const reason = response.status === 413 ? "That is larger than the page's limit of 20 MB." : await response.text();
  throw Object.assign(new Error(reason), { status: response.status });
}

function say(text, isStale = false) {
  byId("state").textContent = text;
  byId("state").classList.toggle("stale", isStale);
}

function outOfDate(reason) {
  byId("result").classList.add("stale");
  say(shown.text === null ? reason : `Out of date: this is the last good result. ${reason}`, true);
}

// A tab keeps its own text over a reload; a new one starts from the last text of this address.
const keeper = `torab ${start.text === null ? "" : token}`;
function kept(text) {
  try {
    if (text === undefined) return sessionStorage.getItem(keeper) ?? localStorage.getItem(keeper);
    window.onbeforeunload = null;
    sessionStorage.setItem(keeper, text);
    if (start.text === null) localStorage.setItem(keeper, text);
  } catch {
    window.onbeforeunload = (event) => event.preventDefault();
  }
  return null;
}

async function loadPicture(image, what) {
  const question = JSON.stringify({ text: shown.text, case: shown.case, z: shown.z, what });
  const turn = (image.turn = {});
  image.classList.add("waiting");
  try {
    const picture = await (await ask("/picture", question)).blob();
    if (turn !== image.turn) return;
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(picture);
    image.classList.remove("waiting");
  } catch (error) {
    if (turn === image.turn) image.removeAttribute("src");
    if (error.status !== 409 && !byId("result").classList.contains("stale")) say(error.message, true);
  }
}

function showStation(z) {
  shown.z = z;
  byId("station").value = z === null ? "" : Number(z.toPrecision(10));
  byId("slider").value = z ?? byId("slider").min;
  shown.markStation(z);
}

function chooseStation(z) {
  const { min, max } = byId("slider");
  showStation(z === null ? z : Math.min(Math.max(z, min), max));
  if (!byId("stress").hidden) loadPicture(byId("stress"), "stress");
}

function morePicture(what, isOpen) {
  const caption = CAPTIONS[what] ?? what[0].toUpperCase() + what.slice(1).replace(/[-:]/, " ");
  const image = Object.assign(element("img"), { alt: caption });
  const part = element("details", "", element("summary", "", caption), image);
  part.dataset.what = what;
  part.ontoggle = () => part.open && !image.src && loadPicture(image, what);
  part.open = isOpen;
  return part;
}

function showResult(text, result) {
  const { verdict, diagrams, pictures } = result;
  Object.assign(shown, { text, case: result.case });
  byId("result").hidden = false;
  byId("result").classList.remove("stale");
  say("");
  byId("title").textContent = result.title;
  byId("verdict").className = `verdict ${verdict.status}`;
  byId("verdict").replaceChildren(verdict.text, element("small", "", verdict.reason));
  for (const part of ["summary", "working", "tables"]) byId(part).innerHTML = result[part];
  byId("working-part").hidden = !result.working;
  byId("case-row").hidden = result.cases.length < 2;
  byId("case").replaceChildren(...result.cases.map((each) => new Option(each, each, false, each === result.case)));
  const lead = pictures.includes("loads") ? "loads" : "section";
  byId("loads").hidden = !pictures.includes(lead);
  if (pictures.includes(lead)) loadPicture(byId("loads"), lead);
  byId("along").hidden = !diagrams;
  if (diagrams) {
    const [min, max] = [diagrams.z[0], diagrams.z.at(-1)];
    Object.assign(byId("slider"), { min, max, step: (max - min) / 100 });
    byId("station").placeholder = "worst";
    byId("shift").textContent = diagrams.shift === null ? "" : `, with the loads shifted by ${figures(diagrams.shift)} ${diagrams.unit}`;
    byId("station-unit").textContent = diagrams.unit;
    byId("stress").hidden = !pictures.includes("stress");
    shown.markStation = drawDiagrams(byId("diagrams"), diagrams, chooseStation);
    chooseStation(shown.z);
  }
  const open = [...byId("more").querySelectorAll("[open]")].map((each) => each.dataset.what);
  const others = pictures.filter((what) => what !== lead && what !== "stress");
  byId("more").replaceChildren(...others.map((what) => morePicture(what, open.includes(what) || !diagrams)));
}

function showMessages({ messages, sketch }) {
  editor.mark(messages.filter((each) => each.severity !== "note"));
  byId("messages").replaceChildren(...messages.map(({ line, column, severity, message, remedy }) => {
    const button = element("button", severity, element("b", "", `Line ${line}, ${severity}: `), message, element("small", "", remedy));
    button.onclick = () => editor.goTo(line, column);
    return element("li", "", button);
  }));
  byId("sketch").hidden = !sketch;
  if (sketch) byId("sketch").src = `data:image/png;base64,${sketch}`;
}

async function withProgress(work, isCurrent, whileSlow) {
  const began = Date.now();
  let isDone = false;
  const watch = setInterval(async () => {
    const { progress } = await ask("/progress").then((answer) => answer.json(), () => ({}));
    const doing = progress ? `${progress[0]}: ${progress[1]} of ${progress[2]}` : "Working";
    if (!isDone && isCurrent()) whileSlow(`${doing}, ${Math.round((Date.now() - began) / 1000)} s…`);
  }, SLOW);
  try {
    return await work;
  } finally {
    isDone = true;
    clearInterval(watch);
  }
}

async function solve() {
  const edit = ++edits, text = editor.text, isCurrent = () => edit === edits;
  try {
    const asked = ask("/solve", JSON.stringify({ text, case: wantedCase })).then((answer) => answer.json());
    const view = await withProgress(asked, isCurrent, outOfDate);
    if (!view.result) await new Promise((go) => setTimeout(go, SLOW / 2)); // it may be half typed
    if (!isCurrent()) return;
    showMessages(view);
    if (view.result) showResult(text, view.result);
    else outOfDate(`The deck has an error on line ${view.messages[0].line}.`);
  } catch (error) {
    if (isCurrent()) outOfDate(error.message);
  }
}

const editor = makeEditor(start.language, () => {
  edits++;
  kept(editor.text);
  clearTimeout(timer);
  timer = setTimeout(solve, PAUSE);
  const edit = edits; // a result must not pass for that of text which is still being typed
  setTimeout(() => edit < edits && shown.text !== editor.text && byId("result").classList.add("stale"), SLOW);
});

function begin(text, stem) {
  [name, wantedCase, shown.z] = [stem, null, null];
  editor.replace(text);
}

function withDrawing(text, file) {
  const line = `DXF "${file}" OUTLINE`;
  if (text.includes(file)) return text;
  const section = /^[ \t]*(SHAPE|DXF|SELECT)\b.*$/im;
  return section.test(text) ? text.replace(section, () => line) : `UNITS SI\n${line}\nEND\n`;
}

async function open(files) {
  let text = editor.text, stem = name;
  const isDrawing = (file) => /\.dxf$/i.test(file.name), hasDeck = !files.every(isDrawing);
  for (const file of files) {
    if (file.size > 20e6) throw new Error(`${file.name} is larger than the page's limit of 20 MB.`);
    if (isDrawing(file)) {
      const own = file.name.replaceAll('"', "_");
      await ask(`/drawing?name=${encodeURIComponent(own)}`, file);
      if (!hasDeck) text = withDrawing(text, own);
    } else {
      text = (await (await ask("/text", file)).json()).text;
      stem = file.name.replace(/\.\w*$/, "");
    }
  }
  begin(text, stem);
}

async function save(what) {
  const text = editor.text;
  const made = () => ask("/download", JSON.stringify({ text, what })).then((answer) => answer.blob());
  const file = what === "tor" ? new Blob([text]) : await withProgress(made(), () => true, say);
  const link = Object.assign(element("a"), { href: URL.createObjectURL(file), download: `${name}.${what}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  if (shown.text === editor.text) say("");
}

const orSay = (lead) => (error) => say(`${lead}: ${error.status === 422 ? "mend the deck first." : error.message}`, true);
for (const button of document.querySelectorAll("[data-save]")) {
  button.onclick = () => save(button.dataset.save).catch(orSay("Not saved"));
}
byId("open").onclick = () => byId("upload").click();
byId("upload").onchange = ({ target }) => open([...target.files]).catch(orSay("Not opened")).finally(() => (target.value = ""));
for (const [button, dialog] of [["show-form", "wizard"], ["show-gallery", "gallery"]]) {
  byId(button).onclick = () => Object.assign(byId(dialog), { returnValue: "" }).showModal();
}
byId("wizard").onclose = ({ target }) => target.returnValue && begin(deckOf(byId("form")), "beam");
byId("gallery").onclose = ({ target: { returnValue: sample } }) =>
  sample && ask(`/sample/${sample}`, "").then((answer) => answer.json()).then(({ text }) => begin(text, sample), orSay("Not opened"));
byId("case").onchange = async ({ target }) => {
  wantedCase = target.value;
  if (shown.text === editor.text) solve();
  else target.value = shown.case;
};
byId("slider").oninput = ({ target }) => showStation(Number(Number(target.value).toPrecision(6)));
byId("slider").onchange = () => chooseStation(shown.z);
byId("station").onchange = ({ target }) => {
  const z = Number(target.value.replace(",", "."));
  chooseStation(target.value.trim() && Number.isFinite(z) ? z : null);
};

prepareForm(byId("form"), start.language.shapes);
editor.begin(kept() ?? start.text ?? start.first);
say("Starting…");
solve();
