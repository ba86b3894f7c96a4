// The columns that the studies know, named and typed as in the public data sets. The samples have the same.

export const BREWERY = {
  Batch_ID: 'BIGINT',
  Brew_Date: 'TIMESTAMP',
  Beer_Style: 'VARCHAR',
  SKU: 'VARCHAR',
  Location: 'VARCHAR',
  Fermentation_Time: 'BIGINT',
  Temperature: 'DOUBLE',
  pH_Level: 'DOUBLE',
  Gravity: 'DOUBLE',
  Alcohol_Content: 'DOUBLE',
  Bitterness: 'BIGINT',
  Color: 'BIGINT',
  Ingredient_Ratio: 'VARCHAR',
  Volume_Produced: 'BIGINT',
  Total_Sales: 'DOUBLE',
  Quality_Score: 'DOUBLE',
  Brewhouse_Efficiency: 'DOUBLE',
  Loss_During_Brewing: 'DOUBLE',
  Loss_During_Fermentation: 'DOUBLE',
  Loss_During_Bottling_Kegging: 'DOUBLE',
};

export const RECIPES = {
  Name: 'VARCHAR',
  Style: 'VARCHAR',
  'Size(L)': 'DOUBLE',
  OG: 'DOUBLE',
  FG: 'DOUBLE',
  ABV: 'DOUBLE',
  IBU: 'DOUBLE',
  Color: 'DOUBLE',
  BoilSize: 'DOUBLE',
  BoilTime: 'BIGINT',
  BoilGravity: 'DOUBLE',
  Efficiency: 'DOUBLE',
  SugarScale: 'VARCHAR',
  BrewMethod: 'VARCHAR',
};

export const REVIEWS = {
  beer_name: 'VARCHAR',
  beer_style: 'VARCHAR',
  beer_abv: 'DOUBLE',
  review_aroma: 'DOUBLE',
  review_appearance: 'DOUBLE',
  review_palate: 'DOUBLE',
  review_taste: 'DOUBLE',
  review_overall: 'DOUBLE',
  review: 'VARCHAR',
  rating: 'DOUBLE',
};

export const WINE = {
  'fixed acidity': 'DOUBLE',
  'volatile acidity': 'DOUBLE',
  'citric acid': 'DOUBLE',
  'residual sugar': 'DOUBLE',
  chlorides: 'DOUBLE',
  'free sulfur dioxide': 'DOUBLE',
  'total sulfur dioxide': 'DOUBLE',
  density: 'DOUBLE',
  pH: 'DOUBLE',
  sulphates: 'DOUBLE',
  alcohol: 'DOUBLE',
  quality: 'BIGINT',
};
