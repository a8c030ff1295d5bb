! Bends a batten through Woodford's points: as a function, and as a plane curve stood on its side.
program nonlinear
  use shinai_c
  implicit none
  integer(c_size_t), parameter :: n = 7
  real(c_double), parameter :: x(n) = [0, 1, 2, 3, 4, 5, 6]
  real(c_double), parameter :: y(n) = [0d0, 1.9d0, 2.7d0, 2.6d0, 1.6d0, 0.8d0, 1.2d0]
  real(c_double) :: points(2, n)
  type(c_ptr) :: curve

  if (shinai_interpolate_nonlinear(n, x, y, out=curve) /= SHINAI_OK) error stop shinai_message()
  call check_energy()

  points(1, :) = -y
  points(2, :) = x
  if (shinai_interpolate_nonlinear_plane(n, points, out=curve) /= SHINAI_OK) error stop shinai_message()
  call check_energy()

contains

  subroutine check_energy()
    type(shinai_report) :: report
    if (shinai_curve_report(curve, report) /= SHINAI_OK) error stop shinai_message()
    print *, 'energy', report%energy, ' against the cubic''s', report%cubic_energy
    if (abs(report%energy - 2.5262826d0) > 3d-6) error stop 'wrong energy'
    call shinai_curve_free(curve)
  end subroutine check_energy

end program nonlinear
