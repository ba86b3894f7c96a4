const uniform = (salt) => `(hash(i, '${salt}') % 10007 / 10007)`;

/** Quality peaks at 19 °C, rises with pH and is higher for rye. Sales, tank and date have nothing to do with it. */
export const BATCHES = `
  select batch_id, brewed, tank, malt, temperature, if(batch_id % 10 = 0, null, ph) as ph, sales,
    8.6 - 0.06 * (temperature - 19) ^ 2 + 1.2 * (ph - 5) + 0.5 * (malt = 'rye')::int + noise as quality
  from (
    select i as batch_id, date '2024-01-01' + (i // 4)::int as brewed, 'T' || hash(i) % 12 as tank,
      ['pale', 'rye', 'wheat'][(hash(i, 'malt') % 3)::int + 1] as malt, 15 + 10 * ${uniform('warmth')} as temperature,
      4.5 + ${uniform('acid')} as ph, 1000 * ${uniform('money')} as sales, 0.6 * ${uniform('luck')} - 0.3 as noise
    from range(1200) as numbers(i))`;
