import type { Kind } from '../widgets/kind';
import { alerts } from './alerts';
import { browse } from './browse';
import { chart } from './chart';
import { cluster } from './cluster';
import { compare } from './compare';
import { control } from './control';
import { correlation } from './correlation';
import { embedding } from './embedding';
import { fermentation } from './fermentation';
import { live } from './live';
import { model } from './model';
import { note } from './note';
import { pareto } from './pareto';
import { pca } from './pca';
import { predict } from './predict';
import { prepare } from './prepare';
import { profile } from './profile';
import { sentiment } from './sentiment';
import { sql } from './sql';
import { summarise } from './summarise';
import { trend } from './trend';

/** Every kind of cell, in the order of the menu. */
export const KINDS: readonly Kind[] = [
  prepare,
  browse,
  profile,
  chart,
  summarise,
  compare,
  trend,
  correlation,
  control,
  pareto,
  live,
  alerts,
  fermentation,
  cluster,
  pca,
  embedding,
  model,
  predict,
  sentiment,
  sql,
  note,
];
