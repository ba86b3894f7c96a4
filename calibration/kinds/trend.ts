import { courseOf, FALSE_ALARM_RATE } from '../../src/cells/trend/course';
import { DAY_MS } from '../../src/lib/time';
import { classesOf, meansBy } from '../../src/stats/structure/repeats';
import { findUnitInTurn, testSlope } from '../../src/stats/structure/slope';
import { plus, rowsOf, type Calibration } from '../suite';
import { textbook } from '../textbook';

export const calibration: Calibration = {
  cell: { kind: 'trend', time: 'day', value: 'y', period: 'none' },
  findings: ['rising', 'falling', 'negligible'],
  designs: [
    {
      name: 'Trend',
      make(noise, layout, random, isPlanted) {
        const method = textbook(noise, layout);
        const y = plus(noise.draw(layout, random), isPlanted ? method.findable(layout.days) : 0, layout.days);
        return { layout, columns: { y }, textbook: () => method.finds(y, [layout.days]) };
      },
    },
  ],
  core(trial) {
    const [x, y] = [trial.layout.days.map((day) => day * DAY_MS), trial.columns.y!];
    const unit = findUnitInTurn(x, y, rowsOf(trial, []).units);
    const [times, values] = unit
      ? [meansBy(classesOf(unit.codes), x), meansBy(classesOf(unit.codes), y)]
      : [x, y];
    // The sum of squares counts only where points share a time.
    const plain = { ...testSlope(times, values, [], false), squares: NaN };
    return (
      courseOf({ times, values, counts: times.map(() => 1) }, plain, { isDated: true }).pValue <
      FALSE_ALARM_RATE
    );
  },
};
