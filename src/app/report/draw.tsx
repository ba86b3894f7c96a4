import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Engine } from '../../engine/engine';
import type { Runtime } from '../../runtime/runtime';
import { Report } from './Report';
import styles from './Report.module.css';

const GLANCE_MS = 60;

/** Draws the report with the cells' own views, out of sight, and returns a copy that needs no script. */
export const drawReport = (runtime: Runtime, signal?: AbortSignal): Promise<HTMLElement> =>
  runtime.scheduler.whileStill(signal, () => draw(runtime, signal));

async function draw(runtime: Runtime, signal?: AbortSignal): Promise<HTMLElement> {
  const stage = Object.assign(document.createElement('main'), {
    className: `${styles.report} ${styles.offstage}`,
    inert: true,
  });
  stage.dataset.scheme = 'light';
  document.body.append(stage);
  const root = createRoot(stage);
  try {
    flushSync(() => root.render(<Report runtime={runtime} />));
    await untilDrawn(stage, runtime.engine, signal);
    return freeze(stage);
  } finally {
    root.unmount();
    stage.remove();
  }
}

/** A view may query, and then draw a chart of the answer, so it is done only when two glances find it the same. */
async function untilDrawn(stage: HTMLElement, engine: Engine, signal?: AbortSignal): Promise<void> {
  for (let before = ''; ;) {
    await engine.enqueue(() => Promise.resolve(), { signal });
    await new Promise((resolve) => setTimeout(resolve, GLANCE_MS));
    const now = stage.querySelector('[aria-busy=true]') ? '' : stage.innerHTML;
    if (now !== '' && now === before) return;
    before = now;
  }
}

function freeze(stage: HTMLElement): HTMLElement {
  const copy = Object.assign(stage.cloneNode(true) as HTMLElement, {
    className: styles.report,
    inert: false,
  });
  // A clone of a field does not keep what was chosen in it.
  const fields = (within: HTMLElement) => [
    ...within.querySelectorAll<HTMLInputElement | HTMLSelectElement>('input, select'),
  ];
  const values = fields(stage).map(textOf);
  fields(copy).forEach((field, index) => field.replaceWith(values[index]!));
  // A button in a table is a value that can be clicked. Any other is only a control.
  for (const button of copy.querySelectorAll('button'))
    button.replaceWith(...(button.closest('td, th') && button.textContent ? button.childNodes : []));
  for (const details of copy.querySelectorAll('details')) details.open = true;
  for (const chart of copy.querySelectorAll<HTMLElement>('.js-plotly-plot')) makeScalable(chart);
  return copy;
}

function textOf(field: HTMLInputElement | HTMLSelectElement): string {
  if (field instanceof HTMLSelectElement) return field.selectedOptions[0]?.text ?? '';
  if (field.type === 'checkbox' || field.type === 'radio') return field.checked ? '☑' : '☐';
  return field.type === 'file' ? '' : field.value;
}

/** Plotly draws layers of a fixed size. With a view box they shrink to a phone or a narrower page. */
function makeScalable(chart: HTMLElement): void {
  chart.style.height = '';
  for (const layer of chart.querySelectorAll<SVGElement>('.main-svg')) {
    const [width, height] = [layer.getAttribute('width'), layer.getAttribute('height')];
    layer.setAttribute('viewBox', `0 0 ${width} ${height}`);
    Object.assign(layer.style, { width: '100%', height: '100%' });
    Object.assign(layer.parentElement!.style, {
      width: '100%',
      height: '',
      aspectRatio: `${width} / ${height}`,
    });
  }
}
