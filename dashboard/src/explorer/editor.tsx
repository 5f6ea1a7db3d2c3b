import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';

type Extension = typeof basicSetup;

interface Props {
  readonly label: string;
  /** The editor starts afresh when this or `language` changes. */
  readonly text: string;
  readonly language: Extension;
  /** Without it, the text cannot be changed. */
  readonly onChange?: (text: string) => void;
}

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.keyword, tags.bool, tags.null, tags.number], color: 'var(--danger)' },
    { tag: tags.propertyName, color: 'var(--accent)' },
    { tag: [tags.string, tags.variableName], color: 'var(--good)' },
    { tag: tags.comment, color: 'var(--muted)' },
  ]),
);

export function Editor({ label, text, language, onChange }: Props): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const report = useEffectEvent((changed: string) => onChange?.(changed));
  const isEditable = onChange !== undefined;
  useEffect(() => {
    const view = new EditorView({
      parent: parent.current!,
      doc: text,
      extensions: [
        basicSetup,
        language,
        colours,
        EditorView.editable.of(isEditable),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && report(state.doc.toString())),
      ],
    });
    return () => view.destroy();
  }, [label, text, language, isEditable]);
  return <div className="editor" ref={parent} />;
}
