import { Text } from 'lucide-react';
import * as z from 'zod';
import { defineKind } from '../contract';

const schema = z.strictObject({ text: z.string().default('') });

export type NoteSpec = z.infer<typeof schema>;

export const note = defineKind<NoteSpec, null>({
  id: 'note',
  label: 'Note',
  purpose: 'Explain your work, in Markdown',
  icon: Text,
  group: 'Write',
  isProse: true,
  schema,
  run: () => Promise.resolve({ finding: '', result: null }),
  view: () => import('./view'),
});
