import { Pencil } from 'lucide-react';
import { useState } from 'react';
import Markdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { Button, IconButton } from '../../ui/Button';
import { Hint } from '../../ui/layout';
import type { ViewProps } from '../../widgets/kind';
import type { NoteSpec } from './spec';
import styles from './view.module.css';

// Raw HTML is shown as text, which is react-markdown's default.
const COMPONENTS: Components = {
  // An image would tell another origin that the notebook was opened.
  img: ({ alt }) => <em>[image{alt && `: ${alt}`}]</em>,
  a: ({ href, children }) => (
    <a href={href} target="_blank" rel="noreferrer noopener">
      {children}
    </a>
  ),
  // The notebook's title is the page's only first-level heading.
  h1: 'h2',
};

export function Reading({ spec }: { spec: NoteSpec }) {
  return (
    <div className={styles.prose}>
      <Markdown remarkPlugins={[remarkGfm]} components={COMPONENTS}>
        {spec.text || '*An empty note.*'}
      </Markdown>
    </div>
  );
}

export function Controls({ spec, onChange }: ViewProps<NoteSpec, null>) {
  const [isEditing, setEditing] = useState(spec.text === '');
  // The pencil takes the focus back, so that a keyboard keeps its place.
  const [wasEdited, setWasEdited] = useState(false);
  const finish = () => (setEditing(false), setWasEdited(true));
  if (!isEditing) {
    return (
      <div className={styles.reading} onDoubleClick={() => setEditing(true)}>
        <Reading spec={spec} />
        <IconButton
          label="Edit the note"
          icon={Pencil}
          autoFocus={wasEdited}
          onClick={() => setEditing(true)}
        />
      </div>
    );
  }
  return (
    <div className={styles.editing}>
      <textarea
        aria-label="Note text"
        autoFocus={spec.text !== ''}
        placeholder="Write a note…"
        value={spec.text}
        onChange={({ target }) => onChange({ text: target.value }, { draft: true })}
        onKeyDown={(event) => {
          const { key, ctrlKey, metaKey } = event;
          if (key !== 'Escape' && !(key === 'Enter' && (ctrlKey || metaKey))) return;
          event.preventDefault();
          finish();
        }}
      />
      <Hint>Markdown works: # heading, **bold**, - list.</Hint>
      <Button onClick={finish}>Done</Button>
    </div>
  );
}
