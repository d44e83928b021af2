// Opens decks, drawings and samples, and saves by download.
const isDrawing = (file) => /\.dxf$/i.test(file.name);
let savesUnderWay = 0, lastName = "deck";

// A new deck in this tab, which can still name the tab's drawings.
function beginDraft(own) {
  const { drawings, deck } = editor.draft;
  return { ...BLANK_DRAFT, deck, ...own, drawings: { ...drawings, ...own.drawings } };
}

function openDraft(draft) {
  editor.replace(draft);
  byId("deck").focus();
}

// The editor is not touched until all of the files have been accepted.
async function openFiles(files) {
  const decks = files.filter((file) => !isDrawing(file)), drawings = {};
  if (decks.length > 1) throw new Error("open one deck at a time, with any drawings that it names.");
  const large = files.find((file) => file.size > 20e6);
  if (large) throw new Error(`${large.name} is larger than the page's limit of 20 MB.`);
  const upload = (path, file) => ask(`${path}?name=${encodeURIComponent(file.name)}`, file);
  const deck = decks.length ? await upload("/text", decks[0]) : null;
  for (const file of files.filter(isDrawing)) {
    const { name, digest } = await upload("/drawing", file);
    drawings[name] = digest;
  }
  const draft = deck ? beginDraft({ ...deck, drawings })
    : { ...editor.draft, is_edited: true, drawings: { ...editor.draft.drawings, ...drawings } };
  const used = await ask("/use-drawings", { ...draft, opened: Object.keys(drawings), with_deck: Boolean(deck) });
  openDraft({ ...draft, text: used.text });
  notice("open", used.notice);
}

// The server read each byte of such a deck as Windows-1252. Other characters go as UTF-8,
// and the reader takes both in one file.
function inCodePage(text) {
  const characters = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const bytesOf = (each) => (characters.includes(each) ? characters.indexOf(each) : [...new TextEncoder().encode(each)]);
  return Uint8Array.from([...text].flatMap(bytesOf));
}

async function nameOf(draft) {
  // The deck can be saved even when the server has stopped.
  const asked = () => ask("/name", { text: draft.text.slice(0, 20000) }, { signal: AbortSignal.timeout(2000) });
  return draft.name || asked().then(({ name }) => name, () => lastName);
}

// The draft as it is when the button is pressed, whatever is typed afterwards.
async function save(what) {
  const draft = editor.draft, topic = `save-${what}`;
  savesUnderWay++;
  notice(topic);
  try {
    const name = `${await nameOf(draft)}.${what}`;
    const made = () => request("/download", { ...draft, what }).then((answer) => answer.blob());
    const file = what === "tor" ? new Blob([draft.is_in_code_page ? inCodePage(draft.text) : draft.text])
      : await withProgress(made(), "download", (doing) => notice(topic, `Saving ${name}. ${doing}`));
    const link = Object.assign(element("a"), { href: URL.createObjectURL(file), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    notice(topic);
  } catch (error) {
    notice(topic, `Not saved: ${error.status === 422 ? "mend the deck first." : error.message}`, { isWarning: true });
  } finally {
    savesUnderWay--;
  }
}
