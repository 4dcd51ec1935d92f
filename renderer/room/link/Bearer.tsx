/** A reel on its way to the 40s, and the relief operator if there is one. The reel's centre is at 0,0. */
export function Bearer({ reel, relief }: { reel: boolean; relief: boolean }) {
  return (
    <g className="bearer" data-moving={reel && relief}>
      {relief && (
        <g className="relief-operator">
          <circle cx="-14" cy="-19" r="4" />
          <path d="M-14-12-15 2l-3 15M-15 2l5 6v9M-14-10l4 7h6" />
        </g>
      )}
      {reel && (
        <g className="carried-reel">
          <circle r="13" />
          <circle className="wound" r="11" />
          <circle r="3.5" />
          <path d="M0-6v-5M5.2 3l4.3 2.5M-5.2 3l-4.3 2.5" />
        </g>
      )}
    </g>
  );
}
