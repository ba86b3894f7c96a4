import { axisTitled, type Figure } from '../../charts/figure';
import { ACCENT } from '../../charts/palette';
import { BARS, GROUPS, type Agreement, type SentimentResult } from './result';

export function histogram({ bars }: SentimentResult): Figure {
  return {
    title: 'Sentiment',
    description: 'A histogram of the sentiment of the texts, from -1 (negative) to 1 (positive).',
    data: [
      {
        type: 'bar',
        x: bars.map(({ middle }) => middle),
        y: bars.map(({ texts }) => texts),
        width: 1.9 / BARS,
      },
    ],
    layout: { xaxis: { ...axisTitled('Negative to positive'), range: [-1, 1] }, yaxis: axisTitled('Texts') },
  };
}

function agreementFigure({ rating, points }: Agreement): Figure {
  return {
    title: `Sentiment by ${rating}`,
    description: `Mean sentiment, with 95% intervals, in up to ${GROUPS} groups of rising ${rating}.`,
    data: [
      {
        type: 'scatter',
        mode: 'lines+markers',
        x: points.map((point) => point.rating),
        y: points.map((point) => point.sentiment),
        error_y: {
          type: 'data',
          array: points.map((point) => 1.96 * point.std_error),
          color: ACCENT,
          thickness: 1,
        },
        hovertemplate: '%{y:.2f} near %{x:.3~g}<extra></extra>',
      },
    ],
    layout: { xaxis: axisTitled(rating), yaxis: axisTitled('Mean sentiment') },
  };
}

export const figure = (result: SentimentResult): Figure =>
  result.agreement ? agreementFigure(result.agreement) : histogram(result);
