! Bends a batten through Woodford's points: as a function, and as a plane curve stood on its side.
program nonlinear
  use shinai
  implicit none
  double precision, parameter :: x(7) = [0, 1, 2, 3, 4, 5, 6]
  double precision, parameter :: y(7) = [0d0, 1.9d0, 2.7d0, 2.6d0, 1.6d0, 0.8d0, 1.2d0]
  double precision :: points(2, 7)

  call check_energy(shinai_interpolate_nonlinear(x, y))

  points(1, :) = -y
  points(2, :) = x
  call check_energy(shinai_interpolate_nonlinear_plane(points))

contains

  subroutine check_energy(curve)
    type(shinai_curve), intent(in) :: curve
    type(shinai_report) :: report

    if (curve%status() /= SHINAI_OK) error stop 'the batten has not settled'
    report = curve%report()
    print *, 'energy', report%energy, ' against the cubic''s', report%cubic_energy
    if (abs(report%energy - 2.5262826d0) > 3d-6) error stop 'wrong energy'
  end subroutine check_energy

end program nonlinear
