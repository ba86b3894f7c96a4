import * as z from 'zod';
import { replaceCell } from '../../notebook/edits';
import type { Cell } from '../../notebook/schema';
import { TextField } from '../../ui/fields';
import { Row } from '../../ui/layout';
import { editNotebook } from '../state/notebook-store';

const optionsSchema = z.looseObject({ kind: z.string().min(1) });

/** A cell whose options are invalid has no controls, so it is mended as JSON. */
export function RawOptions({ cell: { name, title, ...options } }: { cell: Cell }) {
  const replace = (text: string) => {
    try {
      const mended = optionsSchema.parse(JSON.parse(text));
      editNotebook((notebook) => replaceCell(notebook, name, { ...mended, name, title }));
    } catch {
      return 'This must be a JSON object with a "kind".';
    }
  };
  return (
    <Row>
      <TextField label="Options, as JSON" wide value={JSON.stringify(options)} onChange={replace} />
    </Row>
  );
}
