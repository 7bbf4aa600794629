import type { UserScore } from "@/api/types";
import { PersonName } from "@/ui/Avatar";

export function PointsChart({ scores }: { scores: UserScore[] }) {
  const most = Math.max(1, ...scores.map((score) => score.totalPoints));
  return (
    <table className="data-table points">
      <thead>
        <tr>
          <th>Person</th>
          <th>Points</th>
          <th className="wide-only">Assigned</th>
          <th>On time</th>
          <th>Late</th>
        </tr>
      </thead>
      <tbody>
        {scores
          .toSorted((a, b) => b.totalPoints - a.totalPoints)
          .map((score) => (
            <tr key={score.user.id}>
              <th scope="row">
                <PersonName person={score.user} />
              </th>
              <td>
                <span className="row">
                  {score.totalPoints > 0 && (
                    <span className="points-bar" style={{ width: `${(85 * score.totalPoints) / most}%` }} />
                  )}
                  <span className="nowrap">{score.totalPoints.toLocaleString("en")}</span>
                </span>
              </td>
              <td className="wide-only">{score.assigned}</td>
              <td>{score.doneOnTime}</td>
              <td>{score.doneLate}</td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}
