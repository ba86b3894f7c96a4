import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton } from '../../../ui/Button';
import { Row } from '../../../ui/layout';

interface ListEditorProps<Item> {
  /** What one item is called. */
  noun: string;
  items: Item[];
  blank: Item;
  /** A new item joins the notebook once it is complete. */
  isComplete: (item: Item) => boolean;
  onChange: (items: Item[] | undefined) => void;
  children: (item: Item, change: (changes: Partial<Item>) => void) => ReactNode;
}

export function ListEditor<Item>({
  noun,
  items,
  blank,
  isComplete,
  onChange,
  children,
}: ListEditorProps<Item>) {
  const [draft, setDraft] = useState<Item>();
  const save = (index: number, item: Item | undefined) => {
    const isNew = index === items.length;
    if (isNew && !(item && isComplete(item))) return setDraft(item);
    if (isNew) setDraft(undefined);
    const changed = item ? items.toSpliced(index, 1, item) : items.toSpliced(index, 1);
    onChange(changed.length ? changed : undefined);
  };
  return (
    <>
      {[...items, ...(draft ? [draft] : [])].map((item, index) => (
        <Row key={index}>
          {children(item, (changes) => save(index, { ...item, ...changes }))}
          <IconButton label={`Remove this ${noun}`} icon={X} onClick={() => save(index, undefined)} />
        </Row>
      ))}
      {!draft && (
        <Row>
          <Button icon={Plus} onClick={() => setDraft(blank)}>
            Add {noun}
          </Button>
        </Row>
      )}
    </>
  );
}
