/** How something per kilometre varies with average speed in km/h, stops included. */
export type Curve = (kmh: number) => number;

/** Litres: Department for Transport, TAG data book A1.3.8. */
const fuel =
  (a: number, b: number, c: number, d: number): Curve =>
  (v) =>
    a / v + b + c * v + d * v * v;

export const FUEL = {
  petrol: fuel(0.45195, 0.0960467, -0.00109409, 7.24604e-6),
  diesel: fuel(0.48191, 0.069094, -0.000664703, 5.2379e-6),
};

/** Grams: EMEP/EEA Guidebook 2019 (COPERT 5), for a medium car or a standard urban bus. */
const exhaust =
  ([alpha, beta, gamma, delta, epsilon, zeta, eta]: number[], reduction = 0): Curve =>
  (v) =>
    ((alpha * v * v + beta * v + gamma + delta / v) / (epsilon * v * v + zeta * v + eta)) * (1 - reduction);

const DIESEL_NOX = [6.67136e-5, -0.01138147, 0.9459517, 1.923608, -5.15046e-5, 0.004264272, 1];

export const NOX = {
  petrol: exhaust([-0.0008071471, 0.1673677, 0.1272454, -0.5136148, 0.03687485, 2.402433, 1.400155e-6]),
  dieselEuro5: exhaust(DIESEL_NOX),
  dieselEuro6: exhaust(DIESEL_NOX, 0.6943453),
  bus: exhaust([-0.0005782304, 0.08523698, -1.225086, 5.922509, 0.004115306, -0.04069021, 0.1547673]),
};

export const SOOT = {
  petrol: exhaust([5.596338e-7, -0.000116929, 0.007459511, 0.007401749, 9.332773e-5, -0.03488768, 3.505106]),
  dieselEuro5: exhaust([-2.689327e-7, 7.566122e-5, 0.02388406, 0.08265939, -0.000607959, 0.2114539, 4.455582]),
  dieselEuro6: exhaust([0.0004672993, 0.0664095, -0.3250106, 0.9607626, 1.137239, 0.5461796, 0.2896332]),
  bus: exhaust([7.719955e-6, -0.0003910476, -0.006566619, 0.5732237, 0.003274204, -0.2707747, 6.749392]),
};

/** Grams of PM2.5 from tyres, brakes and the road, given the dust from each: EMEP/EEA Guidebook. */
const wear =
  (tyre: number, brake: number, road: number): Curve =>
  (v) => {
    const tyreCorrection = v < 40 ? 1.39 : v <= 90 ? 1.78 - 0.00974 * v : 0.902;
    const brakeCorrection = v < 40 ? 1.67 : v <= 95 ? 2.75 - 0.027 * v : 0.185;
    return 0.42 * tyre * tyreCorrection + 0.39 * brake * brakeCorrection + 0.27 * road;
  };

export const WEAR = {
  car: wear(0.0107, 0.0142, 0.015),
  electricCar: wear(0.0116, 0.003, 0.0169),
  bus: wear(0.0225, 0.0327, 0.076),
};
