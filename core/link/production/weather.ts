/** Made-up weather: lows and highs that drift east across the United States. It is the same on every run. */

import { DAY, HOUR } from '../../protocol';
import { Random } from '../../sim/random';

const SEED = 130;
/** A new system forms out in the Pacific this often. */
const BIRTH_PERIOD_US = 40 * HOUR;
const BIRTH_LONGITUDE = -155;
const DEGREES_PER_DAY = 11;
const LIFETIME_US = 10 * DAY;

export interface Station {
  id: string;
  name: string;
  latitude: number;
  longitude: number;
}

export const STATIONS: Station[] = (
  'ABQ,ALBUQUERQUE,35,107;ATL,ATLANTA,34,84;BIS,BISMARCK,47,101;BNA,NASHVILLE,36,87;BOI,BOISE,44,116;BOS,BOSTON,42,71;' +
  'BRO,BROWNSVILLE,26,97;BUF,BUFFALO,43,79;CAR,CARIBOU,47,68;CHS,CHARLESTON,33,80;CLE,CLEVELAND,41,82;DCA,WASHINGTON,39,77;' +
  'DEN,DENVER,40,105;DFW,DALLAS,33,97;DSM,DES MOINES,42,94;ELP,EL PASO,32,106;GTF,GREAT FALLS,47,111;IAH,HOUSTON,30,95;' +
  'INL,INTL FALLS,49,93;JAX,JACKSONVILLE,30,82;LAS,LAS VEGAS,36,115;LAX,LOS ANGELES,34,118;LIT,LITTLE ROCK,35,92;MIA,MIAMI,26,80;' +
  'MSP,MINNEAPOLIS,45,93;MSY,NEW ORLEANS,30,90;NYC,NEW YORK,41,74;OKC,OKLAHOMA CITY,35,98;OMA,OMAHA,41,96;ORD,CHICAGO,42,88;' +
  'PDX,PORTLAND,46,123;PHX,PHOENIX,33,112;PIT,PITTSBURGH,40,80;RAP,RAPID CITY,44,103;RNO,RENO,39,120;SEA,SEATTLE,47,122;' +
  'SFO,SAN FRANCISCO,38,122;SLC,SALT LAKE CITY,41,112;STL,ST LOUIS,39,90;TPA,TAMPA,28,83'
)
  .split(';')
  .map((entry) => entry.split(','))
  .map(([id, name, north, west]) => ({
    id: id!,
    name: name!,
    latitude: Number(north),
    longitude: -Number(west),
  }));

export interface PressureCentre {
  latitude: number;
  longitude: number;
  /** Negative for a low. */
  millibars: number;
  radiusDegrees: number;
}

export interface Observation {
  pressureMb: number;
  temperatureF: number;
  windFromDegrees: number;
  windKnots: number;
  sky: 'CLEAR' | 'FAIR' | 'CLOUDY' | 'RAIN';
}

export class Weather {
  readonly centres: PressureCentre[] = [];

  constructor(private readonly atUs: number) {
    for (
      let number = Math.ceil((atUs - LIFETIME_US) / BIRTH_PERIOD_US);
      number * BIRTH_PERIOD_US <= atUs;
      number++
    ) {
      const random = new Random(SEED, number);
      const ageUs = atUs - number * BIRTH_PERIOD_US;
      const strength = Math.sin((Math.PI * ageUs) / LIFETIME_US);
      this.centres.push({
        latitude: 33 + 14 * random.fraction() + (random.fraction() - 0.3) * (ageUs / DAY),
        longitude: BIRTH_LONGITUDE + (DEGREES_PER_DAY * ageUs) / DAY,
        millibars:
          strength * (number % 2 === 0 ? -14 - 14 * random.fraction() : 9 + 8 * random.fraction()),
        radiusDegrees: 6 + 4 * random.fraction(),
      });
    }
  }

  pressureMb(latitude: number, longitude: number): number {
    let pressure = 1015;
    for (const centre of this.centres) {
      const squared =
        (latitude - centre.latitude) ** 2 + (0.77 * (longitude - centre.longitude)) ** 2;
      pressure += centre.millibars * Math.exp(-squared / centre.radiusDegrees ** 2);
    }
    return pressure;
  }

  /** Troughs aloft lie to the west of the lows beneath them. */
  height500Decametres(latitude: number, longitude: number): number {
    return (
      570 -
      22 * Math.tanh((latitude - 42) / 11) +
      0.55 * (this.pressureMb(latitude, longitude + 4) - 1015)
    );
  }

  /** Warmer to the south, in the afternoon, and where the wind comes from the south. */
  temperatureF(latitude: number, longitude: number): number {
    const localHour = (this.atUs % DAY) / HOUR + longitude / 15;
    const fromSouth =
      this.pressureMb(latitude, longitude + 1) - this.pressureMb(latitude, longitude - 1);
    return (
      80 - 1.15 * (latitude - 28) + 8 * Math.cos(((localHour - 15) * Math.PI) / 12) + 2 * fromSouth
    );
  }

  observe({ latitude, longitude }: Station): Observation {
    const pressureMb = this.pressureMb(latitude, longitude);
    // The wind blows along the isobars, with low pressure on its left.
    const north =
      this.pressureMb(latitude, longitude + 1) - this.pressureMb(latitude, longitude - 1);
    const east =
      this.pressureMb(latitude - 1, longitude) - this.pressureMb(latitude + 1, longitude);
    const tens = Math.round((Math.atan2(-east, -north) * 18) / Math.PI + 36) % 36;
    return {
      pressureMb,
      temperatureF: Math.round(this.temperatureF(latitude, longitude)),
      windFromDegrees: (tens || 36) * 10,
      windKnots: Math.round(3 + 5 * Math.hypot(north, east)),
      sky:
        pressureMb < 1006
          ? 'RAIN'
          : pressureMb < 1012
            ? 'CLOUDY'
            : pressureMb < 1018
              ? 'FAIR'
              : 'CLEAR',
    };
  }
}
