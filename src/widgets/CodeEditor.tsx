import {
  autocompletion,
  acceptCompletion,
  closeBrackets,
  closeBracketsKeymap,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder as showPlaceholder } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useEffect, useEffectEvent, useRef } from 'react';
import type { Failure } from '../runtime/run-state';
import styles from './CodeEditor.module.css';

const HIGHLIGHTS = HighlightStyle.define([
  { tag: [tags.keyword, tags.typeName], color: 'var(--code-keyword)' },
  { tag: tags.string, color: 'var(--code-string)' },
  { tag: tags.special(tags.string), color: 'inherit' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--code-number)' },
  { tag: tags.comment, color: 'var(--text-faint)', fontStyle: 'italic' },
]);

const languageSlot = new Compartment();

interface CodeEditorProps {
  label: string;
  value: string;
  /** Keep it the same object between renders. */
  language: Extension;
  placeholder?: string;
  /** Underlined at its position. */
  failure?: Failure;
  /** Without it, the code is read-only. */
  onChange?: (text: string) => void;
  /** Ctrl or Cmd with Enter. */
  onRun?: () => void;
}

export function CodeEditor({
  label,
  value,
  language,
  placeholder = '',
  failure,
  onChange,
  onRun,
}: CodeEditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const change = useEffectEvent((text: string) => text !== value && onChange?.(text));
  const run = useEffectEvent(() => (onRun?.(), true));

  const createEditor = useEffectEvent(
    () =>
      new EditorView({
        parent: parent.current!,
        doc: value,
        extensions: [
          keymap.of([
            { key: 'Mod-Enter', run },
            { key: 'Ctrl-Enter', run },
            { key: 'Tab', run: acceptCompletion },
          ]),
          keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
          [
            history(),
            autocompletion({ icons: false }),
            closeBrackets(),
            bracketMatching(),
            syntaxHighlighting(HIGHLIGHTS),
          ],
          [
            languageSlot.of([]),
            showPlaceholder(placeholder),
            EditorView.lineWrapping,
            EditorState.readOnly.of(!onChange),
          ],
          EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
          EditorView.updateListener.of(
            ({ docChanged, state }) => void (docChanged && change(state.doc.toString())),
          ),
        ],
      }),
  );

  useEffect(() => {
    const view = (editor.current = createEditor());
    return () => view.destroy();
  }, []);

  useEffect(() => editor.current?.dispatch({ effects: languageSlot.reconfigure(language) }), [language]);

  useEffect(() => {
    const view = editor.current;
    if (!view || view.state.doc.eq(view.state.toText(value))) return;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value } });
  }, [value]);

  useEffect(() => {
    const view = editor.current;
    view?.dispatch(setDiagnostics(view.state, diagnosticsOf(view.state, failure)));
  }, [failure]);

  return <div ref={parent} className={styles.editor} />;
}

function diagnosticsOf({ doc }: EditorState, failure: Failure | undefined): Diagnostic[] {
  if (failure?.position === undefined) return [];
  const from = Math.max(0, Math.min(failure.position, doc.length - 1));
  const token = /^("[^"]*"|'[^']*'|[\p{L}\p{N}_.]+|.?)/su.exec(doc.sliceString(from))?.[0] ?? '';
  return [{ from, to: from + token.length, severity: 'error', message: failure.message }];
}
