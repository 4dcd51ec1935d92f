import { defaultKeymap, history, historyKeymap, redoDepth, undoDepth } from '@codemirror/commands';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { countColumn, EditorState, findColumn, type Text } from '@codemirror/state';
import * as cm from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useEffect, useEffectEvent, useImperativeHandle, useRef, type Ref } from 'react';
import type { DeckProblem } from '../../core/protocol';
import { CARD_COLUMNS, TAB_COLUMNS } from './hollerith';
import { jclLanguage } from './jclLanguage';
import { columnRuler } from './ruler';
import type { CheckedDeck } from './useDeckCheck';
import './DeckEditor.css';

/** Where the cursor is, and what the editor can do from there. */
export interface EditorStatus {
  line: number;
  column: number;
  lineText: string;
  canUndo: boolean;
  canRedo: boolean;
}

export interface EditorHandle {
  run(command: cm.Command): void;
  goTo(problem: DeckProblem): void;
}

const colours = HighlightStyle.define([
  { tag: tags.labelName, class: 'jcl-name' },
  { tag: tags.keyword, class: 'jcl-operation' },
  { tag: tags.propertyName, class: 'jcl-keyword' },
  { tag: tags.string, class: 'jcl-string' },
  { tag: tags.comment, class: 'jcl-comment' },
  { tag: tags.meta, class: 'jcl-control' },
]);

/**
 * When Chromium itself types over a selection, it adds an inline style, which the content security
 * policy forbids.
 */
const typeOverSelection = cm.EditorView.domEventHandlers({
  beforeinput({ inputType, data }, editor) {
    if (inputType !== 'insertText' || !data || editor.state.selection.main.empty) return false;
    editor.dispatch(editor.state.replaceSelection(data), {
      userEvent: 'input.type',
      scrollIntoView: true,
    });
    return true;
  },
});

function extensions() {
  const nonce = document.querySelector<HTMLMetaElement>('meta[property="csp-nonce"]')?.nonce;
  return [
    cm.EditorView.cspNonce.of(nonce ?? ''),
    cm.EditorView.contentAttributes.of({ 'aria-label': 'Deck', tabindex: '0' }),
    EditorState.tabSize.of(TAB_COLUMNS),
    lintGutter(),
    cm.lineNumbers(),
    cm.highlightActiveLine(),
    cm.highlightActiveLineGutter(),
    cm.highlightSpecialChars(),
    cm.placeholder('Type a card on each line, or drop a deck here. A job begins //NAME JOB'),
    history(),
    typeOverSelection,
    cm.keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    jclLanguage,
    syntaxHighlighting(colours),
    columnRuler,
  ];
}

function statusOf(state: EditorState): EditorStatus {
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  return {
    line: line.number,
    column: countColumn(line.text, TAB_COLUMNS, head - line.from) + 1,
    lineText: line.text,
    canUndo: undoDepth(state) > 0,
    canRedo: redoDepth(state) > 0,
  };
}

/** Marks the word at the problem's column, or all that overhangs the card. */
function diagnosticOf(problem: DeckProblem, doc: Text): Diagnostic {
  const line = doc.line(Math.min(Math.max(problem.line, 1), doc.lines));
  const offset = findColumn(line.text, problem.column - 1, TAB_COLUMNS);
  const word = problem.column > CARD_COLUMNS ? /^.*/ : /^([\w@#$&./]+|.?)/u;
  const from = line.from + offset;
  return {
    from,
    to: from + word.exec(line.text.slice(offset))![0].length,
    severity: problem.severity === 'error' ? 'error' : 'info',
    message: problem.message,
  };
}

interface Props {
  ref: Ref<EditorHandle>;
  /** Read once. Give the editor a new key to put another deck in it. */
  initialText: string;
  checked: CheckedDeck | undefined;
  onText: (text: string) => void;
  onStatus: (status: EditorStatus) => void;
}

export function DeckEditor({ ref, initialText, checked, onText, onStatus }: Props) {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<cm.EditorView>(null);

  const report = useEffectEvent((state: EditorState, edited: boolean) => {
    if (edited) onText(state.doc.toString());
    onStatus(statusOf(state));
  });
  const firstText = useEffectEvent(() => initialText);

  useEffect(() => {
    const listener = cm.EditorView.updateListener.of(({ state, docChanged, selectionSet }) => {
      if (docChanged || selectionSet) report(state, docChanged);
    });
    const editor = new cm.EditorView({
      parent: parent.current!,
      doc: firstText(),
      extensions: [extensions(), listener],
    });
    view.current = editor;
    report(editor.state, false);
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    const editor = view.current!;
    const { doc } = editor.state;
    // Until the newest text has been checked, the old marks move along with the edits.
    if (checked?.text !== doc.toString()) return;
    const diagnostics = checked.problems.map((problem) => diagnosticOf(problem, doc));
    editor.dispatch(setDiagnostics(editor.state, diagnostics));
  }, [checked]);

  useImperativeHandle(ref, () => ({
    run(command) {
      view.current!.focus();
      command(view.current!);
    },
    goTo(problem) {
      const editor = view.current!;
      const anchor = diagnosticOf(problem, editor.state.doc).from;
      editor.dispatch({
        selection: { anchor },
        effects: cm.EditorView.scrollIntoView(anchor, { y: 'center' }),
      });
      editor.focus();
    },
  }));

  return <div ref={parent} className="deck-editor" />;
}
