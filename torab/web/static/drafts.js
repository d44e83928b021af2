// Keeps every text on the server's side, and follows the file that a draft was taken from.
const BLANK_DRAFT = { text: "", name: "", drawings: {}, deck: "", stamp: "", is_edited: false, is_in_code_page: false };

// Storage may be full or switched off.
function tryStorage(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

// How many characters of `before` an edit has taken away.
function removedLength(before, after) {
  const most = Math.min(before.length, after.length);
  let head = 0, tail = 0;
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return before.length - head - tail;
}

// Typing updates one record. A new record is begun, and the old one left for good, when the text is
// replaced, when about a line of it is deleted, and every few minutes.
function makeKeeper() {
  const LINE = 20, MINUTES = 5, OWN = `torab draft ${token}`, UNSENT = "torab unsent ";
  const unsent = new Map(); // by id
  let fullest = null; // the draft before the present run of deletions, until it has been kept
  let id = null, began = 0, last = null, clock = 0, sending = null, hasFailed = false;

  const post = (key, record) => request(`/drafts/${key}`, record, { keepalive: record.text.length < 8000 });
  const stash = () => unsent.forEach((record, key) => tryStorage(() => localStorage.setItem(UNSENT + key, JSON.stringify(record))));

  const send = () => (sending ??= sendAll().finally(() => (sending = null)).then(() => unsent.size && !hasFailed && send()));

  async function sendAll() {
    try {
      while (unsent.size) {
        const [[key, record]] = unsent;
        // One that can never be sent must not hold up the rest.
        await post(key, record).catch((error) => {
          if (error.status !== 413 || key === id) throw error;
        });
        if (unsent.get(key) === record) unsent.delete(key);
        tryStorage(() => localStorage.removeItem(UNSENT + key));
      }
      if (hasFailed) notice("unkept");
      hasFailed = false;
    } catch (error) {
      hasFailed = true;
      stash();
      notice("unkept", `${error.message} Your latest edits are only in this tab: press Save: Deck.`, { isWarning: true });
    } finally {
      document.body.dataset.kept = !unsent.size;
    }
  }

  function queue(draft) {
    clock = Math.max(clock + 1, Date.now());
    unsent.set(id, { ...draft, changed: clock });
  }

  function remember(draft) {
    const store = (value) => tryStorage(() => sessionStorage.setItem(OWN, JSON.stringify(value)) ?? true);
    if (!store({ draft })) store({ id });
  }

  addEventListener("pagehide", () => {
    stash();
    unsent.forEach((record, key) => post(key, record).catch(() => {}));
  });

  return {
    get isBehind() { return hasFailed; },
    send,
    // What this tab had before a reload, or else what the server suggests.
    async begin() {
      for (const key of tryStorage(() => Object.keys(localStorage)) ?? []) {
        const value = localStorage.getItem(key);
        if (key.startsWith(UNSENT)) tryStorage(() => unsent.set(key.slice(UNSENT.length), JSON.parse(value)));
        else if (key === "torab ") { // where earlier releases kept the text
          unsent.set(crypto.randomUUID(), { ...BLANK_DRAFT, text: value, changed: Date.now() });
          stash();
          localStorage.removeItem(key);
        }
      }
      await send();
      const own = tryStorage(() => JSON.parse(sessionStorage.getItem(OWN))), start = await ask("/start");
      const draft = own?.draft ?? (own?.id && (await ask(`/drafts/${own.id}`).catch(() => null)));
      last = fullest = draft || start.draft;
      if (!draft) remember(last);
      return { ...start, draft: last, other: draft ? null : start.other };
    },
    keep(draft, isReplaced) {
      const hasLostText = !isReplaced && fullest && removedLength(fullest.text, draft.text) >= LINE;
      if (hasLostText || (isReplaced && !id && last.text !== draft.text)) {
        id ??= crypto.randomUUID();
        queue(hasLostText ? fullest : last);
      }
      if (!id || isReplaced || hasLostText || Date.now() - began > MINUTES * 60000) {
        [id, began] = [crypto.randomUUID(), Date.now()];
      }
      if (isReplaced || draft.text.length >= last.text.length) fullest = draft;
      else if (hasLostText) fullest = null;
      queue((last = draft));
      remember(draft);
      document.body.dataset.kept = false;
      send();
    },
  };
}

const timeText = (time) => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

// Marked as edited, or an old text of a file would at once give way to the new.
function bringBack(id) {
  return ask(`/drafts/${id}`).then((draft) => openDraft({ ...draft, is_edited: true }), warnOf("open", "Not opened"));
}

async function listEarlier(skipped = 0) {
  const { drafts, has_more, folder } = await ask(`/drafts?skip=${skipped}`);
  const cards = drafts.map(({ id, changed, name, lines, preview }) => {
    const about = element("small", "", `${timeText(changed)}, ${lines} line${lines === 1 ? "" : "s"}`);
    return Object.assign(element("button", "", element("b", "", name), about, element("pre", "", preview)), { value: id });
  });
  byId("drafts")[skipped ? "append" : "replaceChildren"](...cards);
  byId("drafts-folder").textContent = `${skipped || cards.length ? "They are" : "There are none yet. They will be"} kept in ${folder}.`;
  Object.assign(byId("older"), { hidden: !has_more, onclick: () => listEarlier(skipped + cards.length) });
}

// A draft with no edits follows its file. One with edits is never replaced unasked.
function makeFileWatch() {
  let onDisk = null, isAsking = false;

  function compare(isFresh) {
    const draft = editor.draft, file = draft.deck.split(/[\\/]/).at(-1);
    const isAlike = draft.text.trimEnd() === onDisk.text.trimEnd() && !Object.keys(draft.drawings).length;
    const use = { "Use the file": () => editor.replace(onDisk) };
    if (isAlike) {
      if (isFresh && (draft.stamp !== onDisk.stamp || draft.is_edited)) editor.replace({ ...onDisk, text: draft.text });
      notice("file");
    } else if (isFresh && !draft.is_edited) {
      editor.replace(onDisk);
      notice("open", `${file} has changed on disk. This is its new text.`);
    } else if (draft.stamp !== onDisk.stamp) {
      const keep = () => editor.replace({ ...editor.draft, stamp: onDisk.stamp, is_edited: true });
      const text = `${file} has changed on disk. The text here, and its result, are not the file's.`;
      notice("file", text, { isWarning: true, actions: { ...use, "Keep this text": keep } });
    } else if (isFresh) notice("file", `This draft has edits or drawings that are not in ${file}.`, { actions: use });
  }

  return async function look() {
    const { deck, stamp } = editor.draft;
    if (!stamp || isAsking) return;
    isAsking = true;
    const answer = await ask("/file", { deck, stamp: onDisk?.deck === deck ? onDisk.stamp : "" }).catch(() => ({}));
    isAsking = false;
    if (editor.draft.deck !== deck || !editor.draft.stamp) return;
    if (answer.trouble) {
      if (onDisk?.stamp !== "") notice("file", `${answer.trouble} This is the text as it was.`, { isWarning: true });
      onDisk = { deck, stamp: "" };
      return;
    }
    onDisk = answer.draft ?? onDisk;
    if (onDisk?.deck === deck && onDisk.stamp) compare(Boolean(answer.draft));
  };
}
