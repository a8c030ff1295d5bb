! Traces magnetic field lines through a 2-D table of the flux function, several at once under OpenMP.
! The field is B = (dpsi/dy, -dpsi/dx), so each line must stay on its own contour of psi.
program field_lines
  use shinai
  implicit none
  integer, parameter :: n = 65, lines = 16, steps = 2000
  double precision, parameter :: h = 5d-3
  double precision :: x(n), y(n), psi(n, n), starts(2, lines), ends(2, lines), drift
  type(shinai_table) :: flux
  integer :: i

  x = [(-2 + 4d0 * i / (n - 1), i=0, n - 1)]
  y = x
  psi = exact(spread(x, 2, n), spread(y, 1, n))
  flux = shinai_table_interpolate(psi, x, y)

  starts(1, :) = [(0.08d0 * i, i=1, lines)]
  starts(2, :) = 0
  !$omp parallel do
  do i = 1, lines
    ends(:, i) = traced(starts(:, i))
  end do

  ! With a scalar or an array for each axis, `value` is elemental.
  drift = maxval(abs(flux%value(ends(1, :), ends(2, :)) - flux%value(starts(1, :), starts(2, :))))
  print '(a, es8.1)', 'the largest drift across the flux surfaces is', drift
  if (drift > 1d-8) error stop 'a line left its surface'
  if (any(abs(exact(ends(1, :), ends(2, :)) - exact(starts(1, :), starts(2, :))) > 1d-5)) error stop 'the table is wrong'
  if (any(norm2(ends - starts, 1) < 1d-3)) error stop 'a line did not move'

contains

  elemental double precision function exact(x, y)
    double precision, intent(in) :: x, y
    exact = 1 - exp(-(x**2 + (1.5d0 + 0.3d0 * x) * y**2) / 2)
  end function exact

  pure function field(point)
    double precision, intent(in) :: point(2)
    double precision :: field(2), f(3)
    call flux%value_and_derivatives(point, 1, f)
    field = [f(3), -f(2)]
  end function field

  ! The classical Runge-Kutta method.
  pure function traced(start) result(p)
    double precision, intent(in) :: start(2)
    double precision :: p(2), k(2, 4)
    integer :: step
    p = start
    do step = 1, steps
      k(:, 1) = field(p)
      k(:, 2) = field(p + h / 2 * k(:, 1))
      k(:, 3) = field(p + h / 2 * k(:, 2))
      k(:, 4) = field(p + h * k(:, 3))
      p = p + h / 6 * (k(:, 1) + 2 * k(:, 2) + 2 * k(:, 3) + k(:, 4))
    end do
  end function traced

end program field_lines
