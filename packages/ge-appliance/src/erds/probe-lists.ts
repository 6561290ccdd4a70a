import { applianceType, type ApplianceFamily } from "./appliance-types.js";
import { isSecretErd } from "./restricted.js";

/** The ERDs that discovery asks for, in order. No ERD appears twice, and none holds a credential. */
export interface ProbeLists {
  readonly common: number[];
  readonly energy: number[];
  readonly specific: number[];
}

// GE's published ERDs of each block, plus the undocumented ones that paulgoodjohn/home-assistant-adapter probes.
const COMMON = "0001-000A 000E 0030 0032-003F 004E-0052 0092-0097 0099 0109-010D";
const ENERGY = "D001-D008 D00B-D00C D00E-D00F D014-D030 D203-D205 D207";
const EXTRAS =
  "0060 009C 0105 0117 0300 0400-0402 0410-0414 0416-0418 0501-0505 0507 0600-0602 0700-0710 0800-0802 0900 0902-0904 0910-0914";
const SPECIFIC: Readonly<Record<ApplianceFamily, string>> = {
  waterHeater: `
    4008-400C 4020 4023-4026 4028 402A-402B 4030 4040-4041 4047-404A 404C-404D 4056 4058 405F-4066 4068-4069 406E
    4081-4083 40B8-40BC 40C0 40C2-40C3 40C6 40CB-40CC 40CE 40D0 4101-4103 4105 4107 411D 4125 4220-4223 4225-4226`,
  laundry: `
    2000-2002 2007-200A 200E 2010 2012-2018 201B-201D 2020-2023 2025-2026 202B-202D 2031 2033-2036 2038-203E
    2040-2055 2057-2058 205A-205B 205D-2061 2063-2064 2066-2099 209B-20A1 20A3-20A4 20A6-20C2 20C4-20CA 20CD-2134
    2137 2139-2173 217A-2181 2200-2209 222A-2259 2316-2317 2338-2339 2349-234B 2F00-2F1B`,
  refrigeration: `
    1000-1001 1003-1007 1009-1013 1016-1026 1028-105E 1060-1069 1070-1071 1076-1078 1100-1106 1109 110B 1111-1116
    1118 111B-111C 1122-1127 1150-117B 1200-1213 1215-1220 1222-123D 123F-1240 1242-1243 1245-1246 1248-1249
    124B-124C 124E-124F 1251-132C 1400-1412 1415-141F 142C 142E-1430 14BD-14C8`,
  dishwasher: `
    3000-3001 3003 3006-3009 300C-300F 3015 301A-3020 3035-303A 303D-303F 3042-3043 3045-3046 3049 304B 304D-304F
    3074-3075 3083-308A 3100-3101 3103-310D 3200-3204 3207-3232 3235-3237 323E 3245 324D 3250-3253 3260-3264 3300
    3401 3406 340D 341E 343F 3446 3449 3483 3487 3489-348A 3600 3604 3610-361D`,
  cooking: `
    5000-5001 5003 5006-5009 500F 5012-501A 5020 5022-5025 5027-5037 504E-504F 5052-5054 5060-5061 5070-5071
    5080-5081 5100-510B 510D-5114 5118-511E 5120-5122 5124-5128 512C 5150-5151 5200-520B 520D 520F-5213 5218-521E
    5220-5222 5224-5228 522C 5250-5251 5300 5302-5303 5400-540E 5410-5417 5420-5425 551C 5520-5523 562D 5670-5678
    576F-5783 5786-578C 5790-5791 58B0-58B6 5900-5901 5903-598F 5991-5997 5999-599D 5B00-5B5E 5C00-5C1E 5C20-5C35
    5C3C-5C3E 5C40-5C41`,
  air: `
    7000-7003 7009-700B 7010 7020-7023 7049 7050-7054 7100-7104 7106-7108 710A-710D 7114-7118 7120-7123 712F-7137
    721F 723F 724F 725F 7261 7263 7270 7284 73FF-7402 7404-7410 7450-7460 7462-7473 7507 750B 7511-7519 7600-7602
    7610 7612 7700-7714 7718-7720 7830-7836 7850-7859 7900-7907 790D-7914 7930-7931 7938 795E-7960 7963 7966-7968
    796A 796C-797E 7980-7983 798A 798C 7990-7992 79A0-79B0 79B3-79CE 7A00-7A02 7A04 7A06 7A0F-7A10 7A12-7A14
    7A20-7A28 7A40-7A45 7B00-7B03 7B05-7B09 7B0B-7B0C 7B0E-7B0F`,
  waterTreatment: `
    1060 115E-116E 1173-117B 8000-801F 8021-8035`,
  smallAppliance: `
    510A 5300 5C1A-5C1B 9000-9025 9027 9029-904B 904D-905F 9100-9102 9104-911F 9127-9130 9132-9141 9200-9238
    9300-9317 9400-9439 9500-9509`,
};

function expand(ranges: string): number[] {
  return ranges
    .trim()
    .split(/\s+/)
    .flatMap((range) => {
      const first = parseInt(range.slice(0, 4), 16);
      const last = parseInt(range.slice(-4), 16);
      return Array.from({ length: last - first + 1 }, (_, index) => first + index);
    });
}

/**
 * What to probe on an appliance of this type. An unknown type has no specific list.
 * With `all` (default false), `specific` goes on to the optional extras and the lists of every other family.
 */
export function probeLists(typeCode: number, { all = false }: { all?: boolean } = {}): ProbeLists {
  const { family } = applianceType(typeCode);
  const own = family === null ? [] : [SPECIFIC[family]];
  const seen = new Set<number>();
  const take = (lists: readonly string[]): number[] => {
    const erds = [...new Set(lists.flatMap(expand))].filter((erd) => !isSecretErd(erd) && !seen.has(erd));
    for (const erd of erds) seen.add(erd);
    return erds;
  };
  return {
    common: take([COMMON]),
    energy: take([ENERGY]),
    specific: take(all ? [...own, EXTRAS, ...Object.values(SPECIFIC)] : own),
  };
}
