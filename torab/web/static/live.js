// Keeps the result beside the deck up to date, and joins the parts of the page.
const PAUSE = 25, LOOK = 1500; // milliseconds: after a key; between looks at the deck's file
const keeper = makeKeeper(), lookAtFile = makeFileWatch();
let edits = 0, answered = 0, timer, wantedCase = null;

function askUnit(draft, { line, lines, question, choices }) {
  const mend = (text) => () => editor.draft === draft
    && editor.replace({ ...draft, is_edited: true, text: lines.with(line - 1, text).join("\n") });
  const actions = Object.fromEntries(choices.map((each) => [each.label, mend(each.line)]));
  notice("unit", question, { isWarning: true, actions });
  showMessages({ messages: [] });
  editor.mark([{ line, severity: "warning" }]);
  outOfDate("Choose the unit of the drawing, above.");
}

async function solve() {
  const edit = ++edits, draft = editor.draft, isCurrent = () => edit === edits;
  try {
    const asked = ask("/solve", { ...draft, case: wantedCase });
    const view = await withProgress(asked, "solve", (doing) => isCurrent() && outOfDate(doing));
    if (view.messages && !view.result) await new Promise((go) => setTimeout(go, SLOW / 2)); // it may be half typed
    if (!isCurrent()) return;
    if (view.unit) return askUnit(draft, view.unit);
    notice("unit");
    showMessages(view);
    if (!view.result) return outOfDate(`The deck has an error on line ${view.messages[0].line}.`);
    showResult(draft, view.result);
    document.title = `${(lastName = draft.name || view.result.name)} – TORAB`;
  } catch (error) {
    if (isCurrent()) outOfDate(error.message);
  } finally {
    if (isCurrent()) answered = edit;
  }
}

function afterReplacing() {
  [wantedCase, station, byId("station").value, lastName] = [null, null, "", "deck"];
  byId("result").classList.add("stale");
  for (const topic of ["open", "file", "unit", "other"]) notice(topic);
  noteCodePage();
}

function noteCodePage() {
  const text = "This deck is not in UTF-8 or Windows-1252, so some letters are garbled here and in its reports; numbers are not. Save: Deck writes those letters back as they were.";
  notice("code-page", editor.draft.is_in_code_page ? text : "");
}

const editor = makeEditor(language, (isReplaced) => {
  edits++;
  keeper.keep(editor.draft, isReplaced);
  if (isReplaced) afterReplacing();
  clearTimeout(timer);
  timer = setTimeout(solve, PAUSE);
  const edit = edits; // a result must not pass for that of text which is still being typed
  setTimeout(() => edit < edits && shown.draft !== editor.draft && byId("result").classList.add("stale"), SLOW);
});

function joinControls() {
  const notOpened = warnOf("open", "Not opened");
  const showDialog = (id) => Object.assign(byId(id), { returnValue: "" }).showModal();
  for (const button of document.querySelectorAll("[data-save]")) button.onclick = () => save(button.dataset.save);
  byId("open").onclick = () => byId("upload").click();
  byId("upload").onchange = ({ target }) => {
    const files = [...target.files];
    target.value = "";
    if (files.length) openFiles(files).catch(notOpened);
  };
  byId("show-form").onclick = () => showDialog("wizard");
  prepareForm(byId("form"), language.shapes, (text) => openDraft(beginDraft({ text })));
  byId("show-gallery").onclick = () => showDialog("gallery");
  byId("gallery").onclose = ({ target: { returnValue: sample } }) =>
    sample && ask(`/sample/${sample}`, {}).then((own) => openDraft(beginDraft(own)), notOpened);
  byId("show-earlier").onclick = () => keeper.send().then(() => listEarlier()).then(() => showDialog("earlier"), notOpened);
  byId("earlier").onclose = ({ target: { returnValue: id } }) => id && bringBack(id);
  byId("case").onchange = ({ target }) => {
    wantedCase = target.value;
    if (shown.draft === editor.draft) solve();
    else target.value = shown.case;
  };
  const slid = () => {
    const { value, min, max } = byId("slider");
    return Math.min(Math.max(Number(Number(value).toPrecision(6)), min), max);
  };
  byId("slider").oninput = () => (byId("station").value = Number(slid().toPrecision(10)));
  byId("slider").onchange = () => chooseZ(slid());
  byId("station").onchange = ({ target }) => chooseStation(target.value.trim() ? { what: target.value } : null);
}

async function begin() {
  say("Starting…");
  const { draft, other, trouble } = await keeper.begin();
  editor.begin(draft);
  joinControls();
  noteCodePage();
  notice("trouble", trouble && `${trouble} They will be lost when TORAB stops: save by download.`, { isWarning: true });
  await lookAtFile(); // before solving, so that no result is shown for a file that has changed
  if (other) {
    const actions = { "Bring it back": () => bringBack(other.id) };
    notice("other", `Your last draft was ${other.name}, of ${timeText(other.changed)}.`, { actions });
  }
  solve();
  setInterval(() => keeper.send() && !document.hidden && lookAtFile(), LOOK);
  // A drawing beside the deck may have been saved again while the user was away.
  addEventListener("focus", () => answered === edits && editor.draft.deck && /\bDXF\b/i.test(editor.draft.text) && solve());
  addEventListener("beforeunload", (event) => (keeper.isBehind || savesUnderWay) && event.preventDefault());
}

begin().catch((error) => say(error.message, true));
