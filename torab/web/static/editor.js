// The editor: a plain text area over a coloured copy of its text.
// It holds a draft, which is never changed in place. `onEdit` is told if the whole was replaced.
function makeEditor(language, onEdit) {
  const [area, colours, list, hint] = ["deck", "colours", "choices", "hint"].map(byId);
  const [commands, keywords] = [language.commands, language.keywords].map((words) => new Set(words));
  const MOST_LINES = 3000, LINE = 20;
  const undo = makeUndo();
  let marks = new Map(), choices = [], chosen = -1, frame = 0, draft = BLANK_DRAFT, selected = { from: 0, to: 0 };

  function coloured(line, number) {
    const row = element("div", marks.get(number + 1));
    const isTitle = /^\s*TITLE\b/i.test(line);
    let count = 0;
    for (const piece of line.match(/[%#].*|[\s,;=]+|[^\s,;=%#]+/g) ?? []) {
      const word = piece.toUpperCase(), isBlank = /^[\s,;=]/.test(piece);
      count += !isBlank;
      const kind = isBlank || (isTitle && count > 1) ? ""
        : /^[%#]/.test(piece) ? "comment"
        : count === 1 && commands.has(word.split("-")[0]) ? "command"
        : keywords.has(word) ? "keyword"
        : /^[-+]?\.?\d/.test(piece) ? "number" : "";
      row.append(kind ? element("span", kind, piece) : piece);
    }
    return row;
  }

  function paint() {
    const lines = area.value.split("\n"), isLong = lines.length > MOST_LINES;
    byId("editor").classList.toggle("plain", isLong);
    colours.replaceChildren(...(isLong ? [] : lines.map(coloured)));
    colours.scrollTo(area.scrollLeft, area.scrollTop);
  }

  function caret() {
    const before = area.value.slice(0, area.selectionStart).split("\n");
    const words = before.at(-1).trimStart().toUpperCase().split(/\s+/);
    return { before, words, typed: words.at(-1) };
  }

  const optionsOf = (word) => word.split(/[[\]|]/).filter((each) => keywords.has(each));

  // The forms that begin with as many of these words as any does.
  function formsOf(words) {
    for (let count = Math.min(words.length, 3); count > 0; count--) {
      const fits = language.forms.filter((form) => {
        const own = form.split(" ");
        return words.slice(0, count).every((word, n) => optionsOf(own[n] ?? "").includes(word));
      });
      if (fits.length) return fits;
    }
    return [];
  }

  function showForm() {
    const { before } = caret();
    const whole = area.value.slice(area.selectionStart).split("\n", 1)[0];
    const above = [...before.slice(-200, -1), before.at(-1) + whole].map((line) => line.trim().toUpperCase().split(/\s+/));
    const words = above.findLast((each) => commands.has(each[0]));
    hint.textContent = words && above.at(-1)[0] ? formsOf(words).join("\n")
      : "Type a command, or Ctrl+Space for a list. Tab completes it.";
  }

  function candidates(words) {
    if (words.length === 1) return language.commands;
    const done = words.slice(0, -1), forms = formsOf(done);
    const next = forms.flatMap((form) => optionsOf(form.split(" ")[done.length] ?? ""));
    if (done.length === 1 && done[0] === "SHAPE") return [...next, ...language.shapes];
    if (done.length === 1 && done[0] === "STEEL") return language.grades;
    if (["TITLE", "LOADING"].includes(done[0])) return [];
    return next.length ? next : forms.flatMap((form) => form.split(" ").slice(1).flatMap(optionsOf));
  }

  function drawChoices() {
    list.hidden = !choices.length;
    list.replaceChildren(...choices.map((word, n) => {
      const item = element("li", "", word);
      item.id = `choice-${n}`;
      item.setAttribute("role", "option");
      item.setAttribute("aria-selected", n === chosen);
      item.onmousedown = (event) => { event.preventDefault(); accept(word); };
      return item;
    }));
    area.setAttribute("aria-activedescendant", chosen < 0 || list.hidden ? "" : `choice-${chosen}`);
  }

  function offer(isAsked) {
    const { before, words, typed } = caret();
    const isWanted = (isAsked || typed) && !/[%#]/.test(before.at(-1));
    const fits = (word) => word.toUpperCase().startsWith(typed);
    const found = isWanted ? [...new Set(candidates(words).filter(fits))] : [];
    // W10 means the W10s before it means a W100.
    const ofDepth = /\d$/.test(typed) ? found.filter((word) => word[typed.length]?.toUpperCase() === "X") : [];
    choices = [...new Set([...ofDepth, ...found])].slice(0, isAsked ? 60 : Math.min(ofDepth.length, 45) || 8);
    if (choices.length === 1 && choices[0].toUpperCase() === typed) choices = [];
    chosen = -1;
    list.style.columns = Math.ceil(choices.length / 15) || 1;
    list.style.top = `${8 + before.length * LINE - area.scrollTop}px`;
    list.style.left = `calc(38px + ${before.at(-1).length - typed.length}ch - ${area.scrollLeft}px)`;
    drawChoices();
  }

  function close() {
    choices = [];
    drawChoices();
  }

  const selection = () => ({ from: area.selectionStart, to: area.selectionEnd });

  function changed(isReplaced) {
    marks = new Map();
    cancelAnimationFrame(frame); // text that is dropped in may come as an event for each line
    frame = requestAnimationFrame(paint);
    showForm();
    onEdit(isReplaced);
  }

  function show(next, { from, to }, isReplaced) {
    area.value = next.text;
    draft = { ...next, text: area.value };
    area.setSelectionRange(from, to);
    const top = (area.value.slice(0, from).split("\n").length - 1) * LINE;
    if (top < area.scrollTop || top > area.scrollTop + area.clientHeight - 2 * LINE) area.scrollTo(0, top - 3 * LINE);
    close();
    changed(isReplaced);
  }

  function put(next, caretAt, isReplaced) {
    undo.record({ draft, ...selection(), isReplaced });
    show(next, { from: caretAt, to: caretAt }, isReplaced);
  }

  function travel(isBack) {
    const now = { draft, ...selection() }, step = undo.step(isBack, now);
    if (step) show(step.draft, step, (now.isReplaced = Boolean(step.isReplaced)));
  }

  // In place of the whole word that the caret is in.
  function accept(word) {
    const head = area.value.slice(0, area.selectionStart - caret().typed.length) + word;
    const tail = area.value.slice(area.selectionStart).replace(/^[^\s,;=%#]+/, "");
    put({ ...draft, text: head + tail, is_edited: true }, head.length, false);
  }

  area.addEventListener("beforeinput", (event) => {
    selected = selection();
    if (!event.inputType.startsWith("history")) return;
    event.preventDefault();
    travel(event.inputType === "historyUndo");
  });
  area.addEventListener("input", ({ inputType }) => {
    const isKey = ["insertText", "deleteContentBackward", "deleteContentForward"].includes(inputType);
    undo.record({ draft, ...selected }, isKey && inputType, area.selectionStart);
    draft = { ...draft, text: area.value, is_edited: true };
    changed(false);
    offer(false);
  });
  // Also from a button that has just been pressed, but not from another field or a dialog.
  document.addEventListener("keydown", (event) => {
    const key = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.slice(3).toLowerCase();
    const isUndo = (event.ctrlKey || event.metaKey) && !event.altKey && (key === "z" || key === "y");
    if (!isUndo || event.target.closest("input, dialog")) return;
    event.preventDefault();
    travel(key === "z" && !event.shiftKey);
  });
  area.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === " " && event.ctrlKey) offer(true);
    else if (!choices.length) return;
    else if (step) {
      chosen = (Math.max(chosen, -step) + step + choices.length) % choices.length;
      drawChoices();
    } else if ((event.key === "Tab" && !event.shiftKey) || (event.key === "Enter" && chosen >= 0)) {
      accept(choices[Math.max(chosen, 0)]);
    } else if (event.key === "Escape") close();
    else return ["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key) && close();
    event.preventDefault();
  });
  area.addEventListener("scroll", () => colours.scrollTo(area.scrollLeft, area.scrollTop));
  for (const kind of ["keyup", "click"]) area.addEventListener(kind, showForm);
  for (const kind of ["blur", "click"]) area.addEventListener(kind, close);

  return {
    get draft() { return draft; },
    begin(first) {
      area.value = first.text;
      draft = { ...first, text: area.value };
      area.readOnly = false;
      paint();
      showForm();
    },
    replace: (next) => put(next, 0, true),
    mark(messages) {
      marks = new Map(messages.toReversed().map((each) => [each.line, each.severity]));
      paint();
    },
    goTo(line, column) {
      const at = area.value.split("\n").slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
      area.focus();
      area.setSelectionRange(at, at);
      area.scrollTop = (line - 3) * LINE;
      showForm();
    },
  };
}
