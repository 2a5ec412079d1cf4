import { runProgram } from './cli.js';

export const ffmpeg = (cwd, args) => runProgram('ffmpeg', args.trim().split(/ +/), { cwd });

/** The warnings are those of reading and decoding alone, since a conversion adds its own. */
export async function decodeWithFfmpeg(cwd, file, { width, height }, inputOptions = '') {
  const { stderr } = await ffmpeg(cwd, `-v warning ${inputOptions} -i ${file} -f null -`);
  const { bytes } = await ffmpeg(
    cwd,
    `-v error ${inputOptions} -i ${file} -f rawvideo -pix_fmt rgba -`,
  );

  const size = 4 * width * height;
  const frames = Array.from({ length: bytes.length / size }, (_, index) => {
    return { width, height, data: bytes.subarray(index * size, (index + 1) * size) };
  });

  // A raw file has no duration, and ffmpeg always says that it has to estimate one.
  return { frames, warnings: stderr.replace(/.*Estimating duration.*\n/, '') };
}
