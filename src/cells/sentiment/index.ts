import { MessageSquareHeart } from 'lucide-react';
import * as z from 'zod';
import type { Figure } from '../../charts/figure';
import { columnFacts, measuresOf } from '../../engine/column-facts';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';

const schema = z.strictObject({
  input: z.string(),
  text: z.string().optional(),
  rating: z.string().optional(),
});

export type SentimentSpec = z.infer<typeof schema>;

declare module '../../runtime/contract' {
  interface KindOptions {
    sentiment: z.input<typeof schema>;
  }
}

export const sentiment = defineKind<SentimentSpec, unknown, Figure[]>({
  id: 'sentiment',
  label: 'Sentiment',
  purpose: 'How positive each text is, with no training',
  icon: MessageSquareHeart,
  group: 'Learn',
  passesRowsOn: true,
  takesInput: true,
  schema,
  async create(input, db) {
    const facts = input ? await columnFacts(db, input) : [];
    return {
      text: facts.find(({ role }) => role === 'text')?.name,
      rating: measuresOf(facts).find(({ name }) => /rating|overall|score|stars/i.test(name))?.name,
    };
  },
  title: ({ text }) => text && `Sentiment of ${text}`,
  references: () => ({}),
  stages: async () => inOneStage((await import('./run')).runSentiment),
  view: () => import('./view'),
});
