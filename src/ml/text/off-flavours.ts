// What tasters call the faults of beer and wine, on AFINN's scale of -5 to 5. Flavours that whole styles aim for
// (banana, clove, sour, smoke, funk, barnyard, sherry, petrol) are left out: the word alone does not say which is meant.

const valued = (valence: number, ...lists: string[]): [string, number][] =>
  lists.flatMap((list) => list.split(', ')).map((entry) => [entry, valence]);

export const OFF_FLAVOURS = new Map([
  // A fault in any glass.
  ...valued(
    -3,
    'off flavour, off flavours, off flavor, off flavors, off note, off notes, off aroma, off aromas, off taste',
    'oxidation, oxidised, oxidized, oxidisation, oxidization, cardboard, cardboardy, wet paper, papery, stale, staling',
    'skunk, skunky, skunked, skunkiness, lightstruck, light struck',
    'diacetyl, acetaldehyde, dms, dimethyl sulfide, dimethyl sulphide, cooked corn, creamed corn, canned corn',
    'cooked cabbage, boiled cabbage, cooked vegetables, rotten egg, rotten eggs, mercaptan, sewage, sewer, burnt rubber',
    'corked, cork taint, tca, mouldy, moldy, mildew, wet dog, wet newspaper, mousy, mousey, mousiness',
    'band aid, band aids, bandaid, bandaids, chlorophenol, chlorine, antiseptic',
    'nail polish, nail varnish, paint thinner, acetone, ethyl acetate, volatile acidity, vinegary',
    'butyric, isovaleric, rancid, vomit, baby sick, sweaty socks, autolysis, autolysed, autolyzed, infection, infected',
  ),
  // Mostly a fault, but at home in a few styles or in traces.
  ...valued(
    -2,
    'metallic, tinny, solvent, solventy, fusel, fusels, medicinal, plastic, rubbery, soapy, vegetal, musty',
    'sulfur, sulphur, sulfury, sulphury, sulfurous, sulphurous, eggy, vinegar, acetic, astringent, astringency, watery',
  ),
  // As often meant kindly, of an oaked white or a barrel-aged stout.
  ...valued(-1, 'butter, buttery, green apple, green apples, cidery, cheesy, soy sauce'),
]);

/** These say what a drink resembles, not whether it is good. They silence the words within them. */
export const PLAIN_DESCRIPTIONS = new Map(
  valued(
    0,
    'smell like, smells like, smelled like, smelt like, smelling like, taste like, tastes like, tasted like, tasting like',
    'peanut butter, cocoa butter, almond butter, nut butter, apple butter, butter smooth, buttery smooth, plastic cup',
  ),
);
