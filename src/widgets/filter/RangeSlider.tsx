import { useState } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import { formatNumber } from '../../lib/format';
import type { Bins } from '../../stats/bins';
import styles from './RangeSlider.module.css';

/** An end that is left out is open. */
export interface Range {
  min?: number;
  max?: number;
}

interface RangeSliderProps {
  label: string;
  histogram: Bins & { counts: number[] };
  range: Range;
  colourOf?: (value: number) => string;
  /** Called when a thumb is let go. One at the end of the track sets no limit. */
  onChange: (range: Range) => void;
}

/** Two thumbs that step from edge to edge of the histogram above them. */
export function RangeSlider({ label, histogram, range, colourOf, onChange }: RangeSliderProps) {
  const { start, width, count, counts } = histogram;
  const [dragged, setDragged] = useState<number[]>();
  const edge = (place: number) => Number((start + place * width).toPrecision(12));
  const [first, last] = [edge(0), edge(count)];
  const clamp = (value: number) => Math.min(last, Math.max(first, value));
  const snap = (value: number) => edge(Math.round((clamp(value) - start) / width));
  const settled = [snap(range.min ?? first), snap(range.max ?? last)];
  const [low = first, high = last] = dragged ?? settled;
  const tallest = Math.max(1, ...counts);

  const finish = ([from = first, to = last]: number[]) => {
    setDragged(undefined);
    // A thumb that has not moved keeps its typed value, which may lie between two edges.
    const endOf = (value: number, was: number | undefined, typed: number | undefined, open: number) =>
      snap(value) === was ? typed : snap(value) === open ? undefined : snap(value);
    onChange({ min: endOf(from, settled[0], range.min, first), max: endOf(to, settled[1], range.max, last) });
  };

  return (
    <Slider
      aria-label={`Range of ${label}`}
      className={styles.slider}
      minValue={first}
      maxValue={last}
      step={Number(width.toPrecision(12))}
      formatOptions={{ maximumSignificantDigits: 12 }}
      value={[low, high]}
      onChange={setDragged}
      onChangeEnd={finish}
    >
      <div className={styles.bars} aria-hidden>
        {counts.map((rows, bin) => (
          <span
            key={bin}
            data-outside={edge(bin + 0.5) < low || edge(bin + 0.5) > high}
            style={{
              height: rows && `max(2px, ${(100 * rows) / tallest}%)`,
              background: colourOf?.(edge(bin + 0.5)),
            }}
          />
        ))}
      </div>
      <SliderTrack className={styles.track}>
        <SliderThumb index={0} aria-label="Lowest" className={styles.thumb} />
        <SliderThumb index={1} aria-label="Highest" className={styles.thumb} />
      </SliderTrack>
      <div className={styles.scale} aria-hidden>
        {(dragged ?? [first, last]).map((value, index) => (
          <span key={index}>
            {formatNumber(value, 7)}
            {value === last && '+'}
          </span>
        ))}
      </div>
    </Slider>
  );
}
