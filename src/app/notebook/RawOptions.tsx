import * as z from 'zod';
import type { Cell } from '../../notebook/schema';
import { TextField } from '../../ui/fields';
import { Row } from '../../ui/layout';
import { useRuntime } from '../shell/runtime-context';

const optionsSchema = z.looseObject({ kind: z.string().min(1) });

/** A cell whose options are invalid has no controls, so it is mended as JSON. */
export function RawOptions({ cell: { name, title, ...options } }: { cell: Cell }) {
  const { cells } = useRuntime();
  const replace = (text: string) => {
    try {
      const mended = optionsSchema.parse(JSON.parse(text));
      cells.replace({ ...mended, name, title });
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
