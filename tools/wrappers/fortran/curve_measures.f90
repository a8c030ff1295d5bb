  ! Geometry. A curve of one coordinate is its graph.

  ! By default, over the whole domain.
  real(c_double) function arc_length(self, from, to, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in), optional :: from, to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: limits(2), measured(1)
    integer :: status
    measured = not_a_number
    status = shinai_curve_domain(self%handle(), limits)
    if (present(from)) limits(1) = from
    if (present(to)) limits(2) = to
    if (status >= 0) status = shinai_curve_length(self%handle(), limits(1), limits(2), measured)
    arc_length = measured(1)
    call conclude_use(self%words, status, stat, errmsg)
  end function arc_length

  ! x(m), and y(dim, m).
  subroutine even_lengths(self, m, x, y, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(in) :: m
    real(c_double), allocatable, intent(out) :: x(:)
    real(c_double), allocatable, intent(out), optional :: y(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: values(:, :)
    allocate (x(m), source=not_a_number)
    if (present(y)) allocate (values(self%dim(), m), source=not_a_number)
    call conclude_use(self%words, shinai_curve_even_lengths(self%handle(), length(max(m, 0)), x, values), stat, errmsg)
    if (present(y)) call move_alloc(values, y)
  end subroutine even_lengths

  ! `points` is one point, or several as (dim, m); a graph's have 2 coordinates.
  subroutine closest(self, points, x, distances, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in), target :: points(..)
    real(c_double), allocatable, intent(out) :: x(:)
    real(c_double), allocatable, intent(out), optional :: distances(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(view), target :: taken
    real(c_double), allocatable :: gaps(:)
    integer :: status
    if (.not. self%is_empty()) call given%take_reals('points', points, [length(max(self%dim(), 2)), any_extent], taken)
    allocate (x(taken%count), gaps(taken%count), source=not_a_number)
    if (.not. given%is_refused(stat, errmsg)) then
      status = shinai_curve_closest(self%handle(), taken%count, taken%reals, x, gaps)
      if (self%is_empty()) then
        call conclude_use(self%words, status, stat, errmsg)
      else
        call given%finish(status, stat, errmsg)
      end if
    end if
    if (present(distances)) call move_alloc(gaps, distances)
  end subroutine closest

  function curvature(self, x, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: x(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: curvature(size(x))
    integer :: status
    status = shinai_curve_curvature(self%handle(), size(x, kind=c_size_t), x, curvature)
    if (status < 0) curvature = not_a_number
    call conclude_use(self%words, status, stat, errmsg)
  end function curvature

  ! x(n), and y(dim, n).
  subroutine polyline(self, tolerance, x, y, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), intent(in) :: tolerance
    real(c_double), allocatable, intent(out), optional :: x(:), y(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: places(:), values(:, :)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_curve_polyline(self%handle(), tolerance, 0_c_size_t, count=n)
    allocate (places(n), values(self%dim(), n))
    if (n > 0) status = shinai_curve_polyline(self%handle(), tolerance, n, places, values)
    if (present(x)) call move_alloc(places, x)
    if (present(y)) call move_alloc(values, y)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine polyline
