import { Text } from 'lucide-react';
import * as z from 'zod';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';

const schema = z.strictObject({ text: z.string().default('') });

export type NoteSpec = z.infer<typeof schema>;

declare module '../../runtime/contract' {
  interface KindOptions {
    note: z.input<typeof schema>;
  }
}

export const note = defineKind<NoteSpec, unknown, null>({
  id: 'note',
  label: 'Note',
  purpose: 'Explain your work, in Markdown',
  icon: Text,
  group: 'Write',
  isProse: true,
  takesInput: false,
  schema,
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(() => Promise.resolve({ finding: '', result: null }))),
  view: () => import('./view'),
});
